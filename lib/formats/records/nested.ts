import { Warnings } from "@/lib/formats/messages";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { tidy } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { printPath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { type Fields, isRecord, type LocatedRecord } from "./records";

// Folders of links, as Chrome, Firefox, XBEL, OPML, Linkwarden and Karakeep write them. They differ only in their words.

const NAMES = ["name", "title", "text", "label"];
const ADDRESSES = ["url", "uri", "href", "xmlUrl", "htmlUrl"];
/** The keys of lists whose records are items even with no address, and of those that can hold folders too. */
const OF_ITEMS = [
  "links",
  "bookmarks",
  "bookmark",
  "post",
  "items",
  "entries",
  "articles",
  "results",
  "data",
];
const OF_ANY = ["children", "roots", "body", "outline", "folder", "folders", "collections", "lists"];
/** These only say what a record is, or where it stands. */
const STRUCTURAL = ["type", "typeCode", "index", "root", "id", "parentId", "version", "checksum"];

/** Firefox's backups have its own folders under their inner names. Its menu is the top. */
const FIREFOX_FOLDERS: Partial<Record<string, string>> = {
  bookmarksMenuFolder: "",
  toolbarFolder: "Bookmarks Toolbar",
  unfiledBookmarksFolder: "Other Bookmarks",
  mobileFolder: "Mobile Bookmarks",
};

const keyWithText = (fields: Fields, keys: string[]): string | undefined =>
  keys.find((key) => typeof fields[key] === "string" && fields[key].trim());

function recordsUnder(fields: Fields, key: string): Fields[] {
  const value = fields[key];
  const list: unknown[] = Array.isArray(value)
    ? value
    : key === "roots" && isRecord(value)
      ? Object.values(value)
      : [value];
  return list.filter(isRecord);
}

function nameOf(fields: Fields): string {
  const name = fields[keyWithText(fields, NAMES) ?? ""];
  const isInner = typeof fields.root === "string" && /^(menu|toolbar|unfiled|mobile)$/.test(String(name));
  return isInner ? (FIREFOX_FOLDERS[String(fields.root)] ?? "") : typeof name === "string" ? name : "";
}

/** Folders in one list can name each other as parents. Gives the path of each below the list. */
function pathsAmong(folders: readonly Fields[]): (folder: Fields) => string[] {
  const byId = new Map(folders.map((folder) => [folder.id, folder]));
  return (folder) => {
    const chain = new Set([folder]);
    for (const { parentId } of chain)
      if (parentId != null && byId.has(parentId) && chain.size <= LIMITS.levels)
        chain.add(present(byId.get(parentId)));
    return [...chain].reverse().map(nameOf).filter(Boolean);
  };
}

/** Each in quotes, so that a slash in a name makes no level. */
const printFolder = (path: readonly string[]): string => printPath(path.map(tidy), /^/);

export const holdsFolders = (fields: Fields): boolean =>
  OF_ANY.some((key) => recordsUnder(fields, key).length > 0);

export const holdsRecords = (fields: Fields): boolean =>
  holdsFolders(fields) || OF_ITEMS.some((key) => recordsUnder(fields, key).length > 0);

/** A record for each folder and each link. With no link at all, the folders are a tree of tags, with their fields. */
export function flatten(top: Fields, warnings: Warnings): LocatedRecord[] {
  const found: { fields: Fields; path: string[]; isFolder: boolean }[] = [];
  const pathsById = new Map<unknown, string[]>();
  const nested = [...OF_ANY, ...OF_ITEMS];
  const own = (fields: Fields): Fields =>
    Object.fromEntries(
      Object.entries(fields).filter(
        ([key]) => !nested.includes(key) || recordsUnder(fields, key).length === 0,
      ),
    );

  function visit(parent: Fields, above: string[], depth: number): void {
    if (depth > 2 * LIMITS.levels)
      throw new Refusal("too_large", `The folders are more than ${LIMITS.levels} levels deep.`);
    for (const key of nested) {
      const records = recordsUnder(parent, key);
      const pathOf = pathsAmong(records);
      for (const fields of records) {
        const isLink =
          keyWithText(fields, ADDRESSES) !== undefined || (OF_ITEMS.includes(key) && !holdsRecords(fields));
        if (fields.root === "tagsFolder") continue;
        const path = isLink ? above : [...above, ...pathOf(fields)];
        if (!isLink && key === "lists") pathsById.set(fields.id, path);
        if (isLink || path.length > above.length)
          found.push({ fields: own(fields), path, isFolder: !isLink });
        else if (!holdsRecords(fields) && !fields.root)
          warnings.leaveOut("separators and empty folders without a name");
        visit(fields, path, depth + 1);
      }
    }
  }
  visit(top, [], 0);
  warnings.leaveOutOthers(own(top), STRUCTURAL, (field) => `values of the file's own field ${quoted(field)}`);

  if (found.every(({ isFolder }) => isFolder))
    return found.map(({ fields, path }) => ({
      line: 0,
      fields: { ...fields, [keyWithText(fields, NAMES) ?? "name"]: "", path: printPath(path.map(tidy)) },
    }));
  return found.map(({ fields, path, isFolder }) => {
    if (isFolder)
      warnings.leaveOutOthers(fields, [...STRUCTURAL, ...NAMES], (field) => `folders' ${quoted(field)}`);
    // OPML calls a title `text`, which in a table would be a note.
    const { lists, type, typeCode, index, ...rest } =
      fields.xmlUrl || fields.htmlUrl || (fields.type === "link" && !fields.title && !fields.name)
        ? { ...fields, text: "", title: fields.title ?? fields.text }
        : fields;
    const inLists = Array.isArray(lists) ? lists.map((id) => pathsById.get(id) ?? [String(id)]) : [];
    const folder = [path, ...inLists]
      .filter(({ length }) => length > 0)
      .map(printFolder)
      .join("\n");
    return { line: 0, fields: isFolder ? { folder } : folder ? { ...rest, folder } : rest };
  });
}
