import { readDate } from "@/lib/formats/dates";
import type { Outline, OutlineItem } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { printTags } from "@/lib/formats/table/items";
import { groupBy, present } from "@/lib/model/collections";
import { hostOf } from "@/lib/model/items/address";
import { splitEntries } from "@/lib/model/tags/path-text";
import { counted } from "@/lib/model/words";
import { parseBookmarks, type BookmarkEntry } from "./bookmark-entries";

export function readBookmarks(source: string, builder: OutlineBuilder): void {
  const { tags, items, warnings } = builder;
  /** The tag of each open list; the outermost has none. */
  const folders: (number | null)[] = [];
  /** The folder whose list comes next. */
  let heading: number | undefined;
  const places: number[] = [];

  function addFolder({ title, description, line }: BookmarkEntry, parent: number | null): void {
    if (title.trim()) heading = tags.add(parent, title, line, { description: description.trim() });
    else warnings.add(line, "A folder has no name; its bookmarks went to the folder around it.");
  }

  function addLink({ attributes, title, description, line }: BookmarkEntry, folder: number | null): void {
    const url = attributes.href ?? attributes.feedurl;
    if (url?.startsWith("place:")) return void places.push(line);
    const host = attributes.icon?.startsWith("data:") && hostOf(url ?? null);
    if (host) (builder.icons ??= new Map()).set(host, present(attributes.icon));
    items.add(
      {
        title,
        url,
        body: description.trim(),
        tags: folder === null ? [] : [folder],
        tagTexts: splitEntries(attributes.tags ?? ""),
        createdAt: readDate(attributes.add_date ?? attributes.time_added, line, warnings),
        updatedAt: readDate(attributes.last_modified, line, warnings),
      },
      line,
    );
  }

  parseBookmarks(source, {
    onEntry: (entry) => {
      heading = undefined;
      (entry.isFolder ? addFolder : addLink)(entry, folders.at(-1) ?? null);
    },
    onListStart: () => {
      folders.push(heading ?? folders.at(-1) ?? null);
      heading = undefined;
    },
    onListEnd: () => folders.pop(),
  });
  if (places[0]) {
    warnings.add(
      places[0],
      `Skipped ${counted(places.length, "place: entry", "place: entries")}, which only Firefox can open.`,
    );
  }
}

const HEAD = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<TITLE>Bookmarks</TITLE>
<H1>Bookmarks</H1>
<DL><p>
`;

/** A link stands once, in the folder of its first tag; `TAGS` has the others. */
export function* writeBookmarks({ tags, items }: Outline): Generator<string> {
  const byFolder = groupBy(
    items.filter((item) => item.url),
    (item) => item.tags[0],
  );
  let openFolders = 0;
  const line = (html: string): string => `${"    ".repeat(openFolders + 1)}${html}\n`;

  function* links(folder: number | undefined): Generator<string> {
    for (const item of byFolder.get(folder) ?? []) {
      yield line(linkOf(item, printTags(tags, { ...item, tags: item.tags.slice(1) })));
      if (item.body) yield line(`<DD>${escape(item.body)}`);
    }
  }

  function* closeFolders(depth: number): Generator<string> {
    while (openFolders > depth) {
      openFolders--;
      yield line("</DL><p>");
    }
  }

  yield HEAD;
  yield* links(undefined);
  for (const { tag, index, depth } of walk(tags)) {
    yield* closeFolders(depth);
    yield line(`<DT><H3>${escape(tag.name)}</H3>`);
    if (tag.description) yield line(`<DD>${escape(tag.description)}`);
    yield line("<DL><p>");
    openFolders++;
    yield* links(index);
  }
  yield* closeFolders(0);
  yield "</DL><p>\n";
}

function linkOf({ url, title, createdAt, updatedAt }: OutlineItem, tags: string): string {
  const seconds = (date?: string): string | undefined => date && String(Math.floor(Date.parse(date) / 1000));
  const attributes = Object.entries({
    HREF: url,
    ADD_DATE: seconds(createdAt),
    LAST_MODIFIED: seconds(updatedAt),
    TAGS: tags,
  });
  const html = attributes.map(([name, value]) => (value ? ` ${name}="${escape(value)}"` : "")).join("");
  return `<DT><A${html}>${escape(title)}</A>`;
}

/** Browsers' bookmark importers know these entities, and not all the numeric ones. */
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

const escape = (text: string): string =>
  text.replace(/[&<>"\r]/g, (character) => ENTITIES[character] ?? character);
