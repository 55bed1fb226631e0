import { orderOf, readDate } from "@/lib/formats/dates";
import type { ItemWriter, OutlineHead } from "@/lib/formats/outline/item-writer";
import type { OutlineItem, OutlineTag } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { pathOf } from "@/lib/formats/outline/walk";
import { listIn, maskQuoted, splitValues, unquote } from "@/lib/formats/quoting";
import { present, unique } from "@/lib/model/collections";
import { DATE_ORDERS, type DateOrder, ITEM_ROLES, type Role } from "@/lib/model/files/columns";
import { type State, STATES } from "@/lib/model/items/fields";
import { Refusal } from "@/lib/model/refusal";
import { printEntry, printPath, splitEntries, splitPath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { csvHeader, csvRow } from "./csv";
import { headingKey } from "./headings";
import { asMarkdown } from "./markdown";
import { cellAt, type Row, type Sheet } from "./sheet";
import { isDate } from "./values";

const isYes = (cell: string): boolean => /^(1|true|yes|y|x|t|on|ja|oui|sí)$/i.test(cell) || isDate(cell);

/** The states that a status, or the name of a service's own folder, stands for. */
export function statesNamed(word: string): Partial<Record<State, boolean>> | undefined {
  if (/^(unread|to ?read|new|inbox)$/i.test(word)) return { unread: true };
  if (/^(archived?|read archive)$/i.test(word)) return { archived: true };
  return /^(starred|liked|favou?rites?)$/i.test(word) ? { starred: true } : undefined;
}

/** A table's dates are all in one order, so any that can be read only one way decides for the rest. */
function dateOrderOf(sheet: Sheet): { order?: DateOrder; ambiguous?: string } {
  const columns = sheet.all("created", "updated");
  const examples = new Map<ReturnType<typeof orderOf>, string>();
  const look = (row: Row): void =>
    columns.forEach((index) => examples.set(orderOf(cellAt(row, index)), cellAt(row, index)));
  sheet.sample.forEach(look);
  if (!examples.has("either")) return {};
  sheet.eachRow(look);
  const [order, rival] = DATE_ORDERS.filter((one) => examples.has(one));
  return order && !rival ? { order } : { ambiguous: examples.get("either") };
}

export function readItems(sheet: Sheet, builder: OutlineBuilder): void {
  const { tags, items, warnings } = builder;
  const at = Object.fromEntries(Object.keys(ITEM_ROLES).map((role) => [role, sheet.at(role as Role)]));
  if (sheet.all("url", "title", "body", "folder").length === 0)
    throw new Refusal("invalid", "No column holds the items' titles or addresses. Say which does.");
  const { order = sheet.options.dates, ambiguous } = dateOrderOf(sheet);
  if (builder.table) builder.table.ambiguousDate = ambiguous;
  const tagsOf = tagCellReader(sheet);
  // Instapaper's folders do not nest, and some of them are states.
  const isInstapaper = sheet.hasHeading("selection");
  const textRank = (index: number): number =>
    ["description", "excerpt", "selection", "highlights", "annotations"].indexOf(
      headingKey(present(sheet.columns[index]).heading),
    );
  const textColumns = sheet.all("body").sort((a, b) => textRank(a) - textRank(b));

  sheet.read((row) => {
    const { line } = row;
    const cell = (role: Role): string => cellAt(row, at[role]);
    const folderStates = isInstapaper ? statesNamed(cell("folder")) : undefined;
    const paths =
      folderStates || !cell("folder")
        ? []
        : cell("folder")
            .split("\n")
            .map((text) => (isInstapaper ? [text].filter(Boolean) : folderPath(text)));
    const folders = paths.flatMap((path) => tags.mentionPath(path, line) ?? []);
    if (folders.length > 0 && row.cells.filter(Boolean).length === 1) return;
    if (cell("url").startsWith("place:")) return warnings.leaveOut(PLACES);

    const texts = textColumns.flatMap((index) => {
      const text = cellAt(row, index);
      // Tagtree's own column is Markdown already.
      return sheet.columns[index]?.heading === "body"
        ? text
        : (listIn(text) ?? [text]).filter((part) => part !== cell("title")).map(asMarkdown);
    });
    if (cell("status") && !statesNamed(cell("status")) && !/^(read|succeeded|active)$/i.test(cell("status")))
      warnings.leaveOut(`items' status ${quoted(cell("status"))}`);
    const entry = {
      kind: cell("kind"),
      ref: cell("ref"),
      title: cell("title"),
      url: cell("url"),
      body: unique(texts.filter(Boolean)).join("\n\n"),
      unread: isYes(cell("unread")) || (at.read !== undefined && !isYes(cell("read"))),
      archived: isYes(cell("archived")),
      starred: isYes(cell("starred")),

      tags: folders,
      tagTexts: tagsOf(row),
      createdAt: readDate(cell("created"), line, warnings, order),
      updatedAt: readDate(cell("updated"), line, warnings, order),
    };
    items.add(Object.assign(entry, statesNamed(cell("status")), folderStates), line, cell("id"));
  });
}

export const PLACES = "place: entries, which only Firefox can open";

/** Raindrop parts nested folders with slashes. */
function folderPath(cell: string): string[] {
  const path = splitPath(cell);
  return (path.length > 1 || unquote(cell) !== cell ? path : cell.split("/")).filter((name) => name.trim());
}

/** Services part tags in different ways, and a name can hold what another service parts them by. */
function tagCellReader(sheet: Sheet): (row: Row) => string[] {
  const names = (parts: string[]): string[] => parts.map((name) => printEntry([name.trim()]));
  const readers = sheet.all("tags").map((index) => {
    const key = headingKey(present(sheet.columns[index]).heading);
    const cells = sheet.sample.map((row) => maskQuoted(cellAt(row, index)));
    const [strong, commas] = [
      cells.filter((cell) => /[|;]/.test(cell)),
      cells.filter((cell) => !/[|;]/.test(cell) && cell.includes(",")),
    ];
    function split(cell: string): string[] {
      if (sheet.hasHeading("timeadded")) return cell.split("|");
      if (sheet.hasHeading("extended") && sheet.hasHeading("href")) return names(cell.split(/\s+/));
      if (/^(manual|automatic)tags$/.test(key)) return names(cell.split(";"));
      if (/[|;]/.test(maskQuoted(cell))) return splitValues(cell);
      return strong.length > 3 * commas.length && strong.length > 3
        ? names([unquote(cell)])
        : splitEntries(cell.replace(/^\[([^[\]]*,[^[\]]*)\]$|^\{([^{}]*,[^{}]*)\}$/, "$1$2"));
    }
    return (row: Row): string[] => {
      const cell = cellAt(row, index);
      const printed = listIn(cell);
      // Diigo writes this for none.
      return !cell || cell === "no_tag" ? [] : printed ? names(printed) : split(cell);
    };
  });
  return (row) => readers.flatMap((read) => read(row));
}

/** Tags as the text of a cell or an attribute: their full paths, parted by commas. */
export function printTags(tags: readonly OutlineTag[], item: Pick<OutlineItem, "tags" | "tagTexts">): string {
  const paths = [...item.tags.map((tag) => pathOf(tags, tag)), ...item.tagTexts.map(splitPath)];
  return paths.map((path) => printPath(path, /^[[{]|["|;,]|^no_tag$/)).join(", ");
}

export const itemsWriter = ({ tags }: OutlineHead): ItemWriter => ({
  start: () => [csvHeader(["title", "url", "tags", "body", "kind", "ref", "created", "updated", ...STATES])],
  end: () => [],
  *item(item) {
    const { title, url, body, kind, ref, createdAt, updatedAt } = item;
    yield csvRow(
      [
        title,
        url,
        printTags(tags, item),
        body,
        kind,
        ref,
        createdAt,
        updatedAt,
        ...STATES.map((state) => (item[state] ? "yes" : "")),
      ].map((cell) => cell ?? ""),
    );
  },
});
