import { onLine, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { present, unique } from "@/lib/model/collections";
import { mergeFields } from "@/lib/model/fields";
import { canonicalAddress } from "@/lib/model/items/address";
import { ITEM_FIELDS, newItemFields } from "@/lib/model/items/fields";
import { LIMITS } from "@/lib/model/limits";
import { cleanName, nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { parsePath, printEntry } from "@/lib/model/tags/path-text";
import { counted, quoted } from "@/lib/model/words";
import type { OutlineItem } from "./outline";
import { checkTagCount } from "./tag-builder";

/** Two entries with one identity are the same item. */
function identityOf({ id, kind, ref, url, title, body }: OutlineItem): string {
  if (id) return `id ${id}`;
  if (ref) return `ref ${kind}\0${ref}`;
  return url ? `url ${canonicalAddress(url)}` : `text ${title}\0${body}`;
}

function cleanTagText(text: string): string {
  const path = parsePath(text).map((name) => cleanName(name, "tag name"));
  if (path.length > LIMITS.levels) {
    throw new Refusal("too_large", `The tag ${quoted(text)} is more than ${LIMITS.levels} levels deep.`);
  }
  return printEntry(path);
}

/** Collects the items of a file. An item is known by its index. */
export class ItemBuilder {
  private readonly items: OutlineItem[] = [];
  private readonly byIdentity = new Map<string, number>();
  /** The same few tags recur on most items. */
  private readonly cleanTagTexts = new Map<string, string>();

  constructor(private readonly warnings: Warnings) {}

  /** Gives no index for an entry that cannot be an item. */
  add(entry: Partial<OutlineItem>, line: number): number | undefined {
    const item = this.clean(entry, line);
    if (!item) return undefined;
    const identity = identityOf(item);
    const known = this.byIdentity.get(identity);
    if (known !== undefined) {
      this.merge(present(this.items[known]), item, line);
      return known;
    }
    if (this.items.length >= LIMITS.items) {
      throw tooLargeAt(line, `The file has more than ${counted(LIMITS.items, "item")}.`);
    }
    this.byIdentity.set(identity, this.items.length);
    return this.items.push(item) - 1;
  }

  finish(): OutlineItem[] {
    for (const item of this.items) {
      item.tags = unique(item.tags);
      item.tagTexts = unique(item.tagTexts, nameKey);
    }
    return this.items;
  }

  private clean(entry: Partial<OutlineItem>, line: number): OutlineItem | undefined {
    const url = entry.url?.trim() || null;
    const title = this.titleOf(entry.title?.trim() ?? "", url, line);
    if (!title) {
      this.warnings.add(line, "An entry with neither a title nor an address was left out.");
      return undefined;
    }
    if (url && url.length > LIMITS.url) {
      this.warnings.add(
        line,
        `${quoted(title)} was left out: its address is longer than ${counted(LIMITS.url, "character")}.`,
      );
      return undefined;
    }

    return {
      ...(entry.id && { id: entry.id }),
      ...onLine(line, () =>
        newItemFields({ ...entry, kind: entry.kind || undefined, ref: entry.ref || null, title, url }),
      ),
      tags: entry.tags ?? [],
      tagTexts: (entry.tagTexts ?? []).flatMap((text) => this.tagText(text, line) ?? []),
      ...(entry.createdAt && { createdAt: entry.createdAt }),
      ...(entry.updatedAt && { updatedAt: entry.updatedAt }),
    };
  }

  private titleOf(given: string, url: string | null, line: number): string {
    const title = given || (url ?? "");
    if (title.length <= LIMITS.title) return title;
    if (given)
      this.warnings.add(line, `The title ${quoted(title)} was cut to ${counted(LIMITS.title, "character")}.`);
    return `${title.slice(0, LIMITS.title - 1).toWellFormed()}…`;
  }

  private tagText(text: string, line: number): string | undefined {
    if (!text.trim()) return undefined;
    const clean = this.cleanTagTexts.get(text) ?? this.warnings.unlessRefused(line, () => cleanTagText(text));
    if (clean) checkTagCount(this.cleanTagTexts.set(text, clean).size, line);
    return clean;
  }

  private merge(item: OutlineItem, twin: OutlineItem, line: number): void {
    for (const tag of twin.tags) item.tags.push(tag);
    for (const text of twin.tagTexts) item.tagTexts.push(text);
    Object.assign(item, mergeFields(ITEM_FIELDS, item, twin), { kind: item.kind });
    const lost = twin.body && twin.body !== item.body ? ", and the text of the first" : "";
    this.warnings.add(
      line,
      `${quoted(twin.title)} repeats an earlier item; one item has the tags of both${lost}.`,
    );
  }
}
