import { onLine, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { TextIndex } from "@/lib/formats/text-index";
import { present, unique } from "@/lib/model/collections";
import { mergeFields } from "@/lib/model/fields";
import { canonicalAddress, isUntitled } from "@/lib/model/items/address";
import { ITEM_FIELDS, newItemFields } from "@/lib/model/items/fields";
import { LIMITS } from "@/lib/model/limits";
import { cleanName, nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { parsePath, printEntry } from "@/lib/model/tags/path-text";
import { counted, quoted } from "@/lib/model/words";
import type { ItemList, OutlineItem } from "./outline";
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

function dropRepeatedTags(item: OutlineItem): OutlineItem {
  item.tags = unique(item.tags);
  item.tagTexts = unique(item.tagTexts, nameKey);
  return item;
}

/** Collects the items of a file. An item is known by its index. */
export class ItemBuilder {
  private readonly byIdentity = new TextIndex();
  /** Each identity that has come with a row's id, both alone and with the first such id. */
  private readonly rowIds = new TextIndex();
  private readonly merged = new Set<OutlineItem>();
  /** The same few tags recur on most items. */
  private readonly cleanTagTexts = new Map<string, string>();

  constructor(
    private readonly items: ItemList,
    private readonly warnings: Warnings,
  ) {}

  /** Gives no index for an entry that cannot be an item. */
  add(entry: Partial<OutlineItem>, line: number, rowId = ""): number | undefined {
    const item = this.clean(entry, line);
    if (!item) return undefined;
    if (rowId && this.isNamesake(item, rowId))
      item.ref = `${rowId}: ${item.title}`.slice(0, LIMITS.ref).toWellFormed();
    const identity = identityOf(item);
    if (rowId && !this.rowIds.has(identity))
      for (const key of [identity, `\0${rowId}\0${identity}`]) this.rowIds.set(key);
    const known = this.byIdentity.get(identity);
    if (known !== undefined) {
      this.merge(present(this.items.at(known)), item, line);
      return known;
    }
    if (this.items.length >= LIMITS.items) {
      throw tooLargeAt(line, `The file has more than ${counted(LIMITS.items, "item")}.`);
    }
    this.byIdentity.set(identity, this.items.length);
    return this.items.push(dropRepeatedTags(item)) - 1;
  }

  finish(): ItemList {
    this.merged.forEach(dropRepeatedTags);
    return this.items;
  }

  /** Whether it would be taken for a row with another id. A ref then tells them apart, in a later import too. */
  private isNamesake(item: OutlineItem, rowId: string): boolean {
    const identity = identityOf(item);
    if (item.ref || !this.rowIds.has(identity) || this.rowIds.has(`\0${rowId}\0${identity}`)) return false;
    // One page that was saved twice is still one page.
    return !item.url || this.items.at(present(this.byIdentity.get(identity)))?.title !== item.title;
  }

  private clean(entry: Partial<OutlineItem>, line: number): OutlineItem | undefined {
    const url = entry.url?.trim() || null;
    const title = this.titleOf(
      entry.title?.trim() ||
        (url ? "" : (entry.body?.trim().split("\n")[0]?.slice(0, 80).toWellFormed() ?? "")),
      url,
      line,
    );
    if (!title) {
      this.warnings.add(
        line,
        "An entry with neither a title nor an address was left out.",
        "entries with no title, address or text",
      );
      return undefined;
    }
    if (url && url.length > LIMITS.url) {
      this.warnings.add(
        line,
        `${quoted(title)} was left out: its address is longer than ${counted(LIMITS.url, "character")}.`,
        "items whose address is too long",
      );
      return undefined;
    }

    const { id, createdAt, updatedAt } = entry;
    const fields = onLine(line, () =>
      newItemFields({ ...entry, kind: entry.kind || undefined, ref: entry.ref || null, title, url }),
    );
    const tagTexts = (entry.tagTexts ?? []).flatMap((text) => this.tagText(text, line) ?? []);
    // Several times quicker and smaller than a spread of each, for a million items.
    return Object.assign(fields, {
      id: id || undefined,
      tags: entry.tags ?? [],
      tagTexts,
      createdAt,
      updatedAt,
    });
  }

  private titleOf(given: string, url: string | null, line: number): string {
    const title = given || (url ?? "");
    if (title.length <= LIMITS.title) return title;
    if (given)
      this.warnings.add(
        line,
        `The title ${quoted(title)} was cut to ${counted(LIMITS.title, "character")}.`,
        "ends of titles that are too long",
      );
    return `${title.slice(0, LIMITS.title - 1).toWellFormed()}…`;
  }

  private tagText(text: string, line: number): string | undefined {
    if (!text.trim()) return undefined;
    const clean =
      this.cleanTagTexts.get(text) ?? this.warnings.unlessRefused(line, "tags", () => cleanTagText(text));
    if (clean) checkTagCount(this.cleanTagTexts.set(text, clean).size, line);
    return clean;
  }

  private merge(item: OutlineItem, twin: OutlineItem, line: number): void {
    this.merged.add(item);
    for (const tag of twin.tags) item.tags.push(tag);
    for (const text of twin.tagTexts) item.tagTexts.push(text);
    const merged = mergeFields(ITEM_FIELDS, item, twin);
    if (Buffer.byteLength(merged.body) > LIMITS.bodyBytes)
      this.warnings.leaveOut("texts of repeated items that are too long together");
    else item.body = merged.body;
    if (twin.title !== item.title && !isUntitled(twin))
      this.warnings.leaveOut("second titles of one address");
    Object.assign(item, merged, { kind: item.kind, body: item.body });
    this.warnings.add(
      line,
      `${quoted(twin.title)} repeats an earlier item; one item has the tags and texts of both.`,
    );
  }
}
