import { readDate } from "@/lib/formats/dates";
import type { ItemWriter, OutlineHead } from "@/lib/formats/outline/item-writer";
import type { OutlineItem, OutlineTag } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { PLACES, printTags, statesNamed } from "@/lib/formats/table/items";
import { groupBy, present, unique } from "@/lib/model/collections";
import { hostOf } from "@/lib/model/items/address";
import type { State } from "@/lib/model/items/fields";
import { tidy } from "@/lib/model/names";
import { splitEntries, splitPath } from "@/lib/model/tags/path-text";
import { counted } from "@/lib/model/words";
import { type BookmarkEntry, parseBookmarks } from "./bookmark-entries";

/** How linkding marks an archived bookmark among its tags. */
const ARCHIVED = "linkding:bookmarks.archived";

const READ_ATTRIBUTES = [
  "href",
  "feedurl",
  "icon",
  "tags",
  "tagtree_tags",
  "add_date",
  "time_added",
  "last_modified",
  "toread",
  "starred",
];

export function readBookmarks(source: string, builder: OutlineBuilder): void {
  const { tags, items, warnings } = builder;
  /** The tag of each open list; the outermost has none. */
  const folders: (number | null)[] = [];
  /** The folder whose list comes next. */
  let heading: number | undefined;
  const places: number[] = [];
  const hasSections = !/NETSCAPE-Bookmark|<dl[\s>]/i.test(source.slice(0, 4000));
  let section: { tag?: number | null; states?: Partial<Record<State, boolean>> } = {};

  function addSection({ title, line }: BookmarkEntry): void {
    const states = statesNamed(title.trim());
    if (hasSections)
      section = states || !title.trim() ? { states } : { tag: tags.mentionPath([title], line) };
  }

  function addFolder({ title, description, attributes, line }: BookmarkEntry, parent: number | null): void {
    warnings.leaveOutOthers(
      attributes,
      ["personal_toolbar_folder", "unfiled_bookmarks_folder", "folded"],
      (name) => `folders' ${name.toUpperCase()}`,
    );
    if (title.trim()) heading = tags.add(parent, title, line, { description: description.trim() });
    else warnings.add(line, "A folder has no name; its bookmarks went to the folder around it.");
  }

  function addLink({ attributes, title, description, line }: BookmarkEntry, folder: number | null): void {
    const url = attributes.href ?? attributes.feedurl;
    if (url?.startsWith("place:")) return void places.push(line);
    const host = attributes.icon?.startsWith("data:") && hostOf(url ?? null);
    if (host) (builder.icons ??= new Map()).set(host, present(attributes.icon));
    warnings.leaveOutOthers(attributes, READ_ATTRIBUTES, (name) => `links' ${name.toUpperCase()}`);
    const texts = splitEntries(attributes.tagtree_tags ?? attributes.tags ?? "");
    const isArchived = (text: string): boolean => /^linkding:(bookmarks\.)?archived$/.test(text.trim());
    items.add(
      {
        title,
        url,
        body: description.replace(/\s*\[linkding-notes\]([^]*)\[\/linkding-notes\]/, "\n\n$1").trim(),
        unread: attributes.toread === "1",
        starred: attributes.starred === "1",
        archived: splitEntries(attributes.tags ?? "").some(isArchived),
        ...section.states,
        tags: folder === null ? [] : [folder],
        tagTexts: texts.filter((text) => !isArchived(text)),
        createdAt: readDate(attributes.add_date ?? attributes.time_added, line, warnings),
        updatedAt: readDate(attributes.last_modified, line, warnings),
      },
      line,
    );
  }

  parseBookmarks(source, {
    onEntry: (entry) => {
      heading = undefined;
      ({ section: addSection, folder: addFolder, link: addLink })[entry.type](
        entry,
        folders.at(-1) ?? section.tag ?? null,
      );
    },
    onListStart: () => {
      folders.push(heading ?? folders.at(-1) ?? null);
      heading = undefined;
    },
    onListEnd: () => folders.pop(),
  });
  warnings.leaveOut(PLACES, places.length);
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

/**
 * A link stands once, in the folder of its first tag. `TAGS` has all of them as plain names, which is what Firefox and
 * linkding read, and an attribute of Tagtree's own has the paths of the others.
 */
export function bookmarksWriter({ tags }: OutlineHead): ItemWriter {
  const folders = walk(tags);
  let folder: number | undefined;
  let openFolders = 0;
  const line = (html: string): string => `${"    ".repeat(openFolders + 1)}${html}\n`;

  function* closeFolders(depth: number): Generator<string> {
    while (openFolders > depth) {
      openFolders--;
      yield line("</DL><p>");
    }
  }

  /** Writes the folders up to this one, or all that are left. */
  function* goTo(wanted: number | undefined): Generator<string> {
    for (let next; folder !== wanted && !(next = folders.next()).done;) {
      const { tag, index, depth } = next.value;
      yield* closeFolders(depth);
      yield line(`<DT><H3>${escape(tag.name)}</H3>`);
      if (tag.description) yield line(`<DD>${escape(tag.description)}`);
      yield line("<DL><p>");
      [folder, openFolders] = [index, openFolders + 1];
    }
  }

  return {
    start: () => [HEAD],
    *item(item) {
      if (!item.url) return;
      yield* goTo(item.tags[0]);
      yield line(linkOf(item, tags));
      if (item.body) yield line(`<DD>${escape(item.body)}`);
    },
    *end() {
      yield* goTo(-1);
      yield* closeFolders(0);
      yield "</DL><p>\n";
    },
  };
}

/** The order in which that writer needs the items: those with no tag, and then by their first. */
export function inFolderOrder(tags: readonly OutlineTag[], items: readonly OutlineItem[]): OutlineItem[] {
  const byFolder = groupBy(items, (item) => item.tags[0]);
  return [undefined, ...Array.from(walk(tags), ({ index }) => index)].flatMap(
    (folder) => byFolder.get(folder) ?? [],
  );
}

function linkOf(item: OutlineItem, tags: readonly OutlineTag[]): string {
  const { url, title, createdAt, updatedAt } = item;
  const names = [
    ...item.tags.map((tag) => present(tags[tag]).name),
    ...item.tagTexts.map((text) => present(splitPath(text).at(-1))),
  ];
  const plain = unique([
    ...names.map((name) => tidy(name.replace(/[,"]/g, " "))).filter(Boolean),
    ...(item.archived ? [ARCHIVED] : []),
  ]);
  const seconds = (date?: string): string | undefined => date && String(Math.floor(Date.parse(date) / 1000));
  const attributes = Object.entries({
    HREF: url,
    ADD_DATE: seconds(createdAt),
    LAST_MODIFIED: seconds(updatedAt),
    TOREAD: item.unread ? "1" : "",
    STARRED: item.starred ? "1" : "",
    TAGS: plain.join(),
    TAGTREE_TAGS: names.length > 0 ? printTags(tags, { ...item, tags: item.tags.slice(1) }) || " " : "",
  });
  const html = attributes.map(([name, value]) => (value ? ` ${name}="${escape(value)}"` : "")).join("");
  // Chrome reads the file a line at a time.
  return `<DT><A${html}>${escape(title.replace(/\s*[\r\n]\s*/g, " "))}</A>`;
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
