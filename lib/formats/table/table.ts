import { invalidAt, onLine } from "@/lib/formats/messages";
import { addGraph, type GraphNode } from "@/lib/formats/outline/graph";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { checkTagCount, type ReadDetails } from "@/lib/formats/outline/tag-builder";
import { walk } from "@/lib/formats/outline/walk";
import { printValues, splitValues, unquote } from "@/lib/formats/quoting";
import { groupBy } from "@/lib/model/collections";
import { nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { parsePath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import type { Column } from "./columns";
import { csvHeader, csvRow } from "./csv";
import { cellAt, cellOf, NO_HEADER, readRows, type Header, type Row, type Sheet } from "./sheet";

const DETAILS: Column[] = ["id", "sourceId", "description", "kind", "synonyms", "alsoUnder"];
/** What databases and people write for “no parent”. */
const NO_PARENT = /^(|0|-1|-|null|none|nil|n\/?a|\\N|root)$/i;

export function readTable(sheet: Sheet, builder: OutlineBuilder): void {
  const { at, levels, line } = sheet.header;
  const name = at.name ?? at.title;
  const hasPaths = levels.length > 0 || at.path !== undefined;
  if (name !== undefined && at.parent !== undefined && (at.id !== undefined || !hasPaths)) {
    readByParent(sheet, name, builder);
  } else if (hasPaths || name !== undefined) {
    readByPath(sheet, builder);
  } else {
    throw invalidAt(line, NO_HEADER);
  }
}

function detailsOf(row: Row, header: Header): ReadDetails {
  const cell = (column: Column): string => cellOf(row, header, column);
  return {
    description: cell("description"),
    kind: cell("kind"),
    sourceId: cell(header.at.sourceId === undefined ? "id" : "sourceId"),
    synonyms: splitValues(cell("synonyms")).map(unquote),
  };
}

/** The number that an id spells, since spreadsheets and scripts write 1200 as `1,200`, `1200.0` or `1.2E+03`. */
function numberOf(id: string): number {
  const digits = id.normalize("NFKC").replace(/(?<=\d)[ ,.'’](?=\d{3}(?![\dE]))/gi, "");
  return /^\d+([.,]0+|(\.\d+)?E\+?\d+)?$/i.test(digits) ? Number(digits.replace(",", ".")) : NaN;
}

function readByParent(sheet: Sheet, nameAt: number, { tags, warnings }: OutlineBuilder): void {
  const { header } = sheet;
  const { at, levels } = header;
  const entries: { node: GraphNode; parent: string; others: string[] }[] = [];
  const byId = new Map<string, GraphNode>();
  // Level and path columns only repeat what the parents say.
  const used = [nameAt, at.parent, at.path, ...levels, ...DETAILS.map((column) => at[column])];
  readRows(sheet, used, warnings, (row) => {
    const name = cellAt(row, nameAt);
    if (!name) return warnings.add(row.line, "A row without a name was left out.");
    const id = cellOf(row, header, "id");
    const node: GraphNode = { name, line: row.line, details: detailsOf(row, header), alsoUnder: [] };
    const first = byId.get(id);
    if (first)
      warnings.add(
        row.line,
        `The id ${quoted(id)} is on line ${first.line} too; its children go under that row.`,
      );
    else if (id) byId.set(id, node);
    const others = splitValues(cellOf(row, header, "alsoUnder")).map(unquote);
    checkTagCount(entries.push({ node, parent: cellOf(row, header, "parent"), others }), row.line);
  });

  const nodes = entries.map(({ node }) => node);
  const byName = groupBy(nodes, ({ name }) => nameKey(name));
  const byNumber = groupBy(byId, ([id]) => numberOf(id));
  function identify(reference: string): GraphNode | undefined {
    const number = numberOf(reference);
    const respelled = Number.isSafeInteger(number) ? byNumber.get(number) : undefined;
    return byId.get(reference) ?? (respelled?.length === 1 ? respelled[0]?.[1] : undefined);
  }
  // Where roots are blank and no parent is an id, “Root” or “None” may be a tag's name.
  const parentsAreNames =
    byId.size === 0 ||
    (entries.some(({ parent }) => !parent) && !entries.some(({ parent }) => identify(parent)));
  function find(reference: string, { line }: GraphNode): GraphNode | undefined {
    const identified = identify(reference);
    if (identified || (!parentsAreNames && NO_PARENT.test(reference))) return identified;
    const [named, twin] = byName.get(nameKey(reference)) ?? [];
    if (named && twin) {
      throw invalidAt(
        line,
        `The parent ${quoted(reference)} could be line ${named.line} or line ${twin.line}. Give the rows ids.`,
      );
    }
    if (!named && !NO_PARENT.test(reference)) {
      warnings.add(line, `The parent ${quoted(reference)} is not in the file; that link was left out.`);
    }
    return named;
  }
  for (const { node, parent, others } of entries) {
    node.home = find(parent, node);
    node.alsoUnder = others.flatMap((other) => find(other, node) ?? []);
  }
  addGraph(nodes, tags);
}

function readByPath(sheet: Sheet, { tags, warnings }: OutlineBuilder): void {
  const { header } = sheet;
  const { at, levels } = header;
  const pathAt = at.path ?? at.name ?? at.title;
  let path: string[] = [];
  const used = [...(levels.length > 0 ? levels : [pathAt]), ...DETAILS.map((column) => at[column])];
  readRows(sheet, used, warnings, (row) => {
    const names = levels.length > 0 ? levels.map((level) => cellAt(row, level)) : [cellAt(row, pathAt)];
    if (!names.some(Boolean)) return warnings.add(row.line, "A row without a name was left out.");
    path = onLine(row.line, () =>
      levels.length > 0 ? pathOfLevels(names, path) : parsePath(cellAt(row, pathAt)),
    );
    const tag = tags.addPath(path, row.line, detailsOf(row, header));
    for (const parent of splitValues(cellOf(row, header, "alsoUnder"))) tags.link(tag, parent, row.line);
  });
}

/** Empty cells on the left mean “as in the row above”, which is how merged cells are saved. */
function pathOfLevels(names: string[], above: string[]): string[] {
  const first = names.findIndex(Boolean);
  const path = [...above.slice(0, first), ...names.slice(first, names.findLastIndex(Boolean) + 1)];
  if (above.length < first || path.includes("")) {
    throw new Refusal("invalid", `A level above ${quoted(path.at(-1) ?? "")} is empty.`);
  }
  return path;
}

export function* writeTable({ tags }: Outline): Generator<string> {
  const idOf = (index: number | null): string => (index === null ? "" : String(index + 1));
  yield csvHeader(["id", "parent", "name", "description", "synonyms", "kind", "also under", "source id"]);
  for (const { tag, index } of walk(tags)) {
    yield csvRow([
      idOf(index),
      idOf(tag.parent),
      tag.name,
      tag.description,
      printValues(tag.synonyms),
      tag.kind ?? "",
      printValues(tag.alsoUnder.map(idOf)),
      tag.sourceId ?? "",
    ]);
  }
}
