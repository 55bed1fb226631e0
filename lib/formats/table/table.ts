import { invalidAt, LOST_LINKS, onLine, Warnings } from "@/lib/formats/messages";
import { addGraph, type GraphNode } from "@/lib/formats/outline/graph";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { checkTagCount } from "@/lib/formats/outline/tag-builder";
import { splitValues, unquote } from "@/lib/formats/quoting";
import { hasBars } from "@/lib/formats/text/paths";
import { groupBy, present, unique } from "@/lib/model/collections";
import type { Role } from "@/lib/model/files/columns";
import { nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { parsePath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { parentsByCode } from "./codes";
import { cellAt, type Row, type Sheet } from "./sheet";
import { tagRowReader, withShortName } from "./tag-row";
import { levelIn } from "./values";

/** What databases and people write for “no parent”. */
const NO_PARENT = /^(|0|-1|-|null|none|nil|n\/?a|\\N|root)$/i;

const NO_NAME = ["A row without a name was left out.", "rows without a name"] as const;

export function readTable(sheet: Sheet, builder: OutlineBuilder): void {
  const has = (role: Role): boolean => sheet.at(role) !== undefined;
  if (
    has("name") &&
    (has("parent") ||
      has("level") ||
      has("tier") ||
      (has("code") &&
        !has("path") &&
        !sheet.sample.some((row) => cellAt(row, sheet.at("name")).includes(" > "))))
  )
    readAsGraph(sheet, builder);
  else if (has("tier") || has("path") || has("name")) readByPath(sheet, builder);
  else throw new Refusal("invalid", "No column holds the tags' names. Say which does.");
}

/** The number that an id spells, since spreadsheets and scripts write 1200 as `1,200`, `1200.0` or `1.2E+03`. */
function numberOf(id: string): number {
  const digits = id.normalize("NFKC").replace(/(?<=\d)[ ,.'’](?=\d{3}(?![\dE]))/gi, "");
  return /^\d+([.,]0+|(\.\d+)?E\+?\d+)?$/i.test(digits) ? Number(digits.replace(",", ".")) : NaN;
}

interface Entry {
  node: GraphNode;
  row: Row;
}

/** Each row is under the last one before it that is less deep. */
function parentsByDepth(depths: readonly number[]): (number | undefined)[] {
  const open: number[] = [];
  return depths.map((depth, at) => {
    while (open.length > 0 && !(present(depths[present(open.at(-1))]) < depth)) open.pop();
    return open[open.push(at) - 2];
  });
}

/** The index of each row's parent, in a table with no column of parents. */
function impliedParents(sheet: Sheet, entries: readonly Entry[], warnings: Warnings): (number | undefined)[] {
  const [tiers, levelAt, codeAt] = [sheet.all("tier"), sheet.at("level"), sheet.at("code")];
  const depths = entries.map(({ row }) =>
    tiers.length > 0 ? tiers.findLastIndex((tier) => cellAt(row, tier)) : levelIn(cellAt(row, levelAt)),
  );
  // A table that is sorted by level does not say by its order what is under what.
  const isInTreeOrder = !depths.includes(NaN) && depths.some((depth, at) => depth < (depths[at - 1] ?? 0));
  const byCode =
    codeAt === undefined || isInTreeOrder ? [] : parentsByCode(entries.map(({ row }) => cellAt(row, codeAt)));
  if (byCode.some((parent) => parent !== undefined)) return byCode;
  for (const [at, { row }] of entries.entries())
    if (levelAt !== undefined && Number.isNaN(depths[at]))
      warnings.tally(row.line, "A row has no level number, so it became a root.");
  return parentsByDepth(depths);
}

function readAsGraph(sheet: Sheet, builder: OutlineBuilder): void {
  const { tags, warnings } = builder;
  const entries: Entry[] = [];
  const byId = new Map<string, GraphNode>();
  const readRow = tagRowReader(sheet, builder);
  const [idAt, codeAt, parentAt] = [sheet.at("id") ?? sheet.at("code"), sheet.at("code"), sheet.at("parent")];
  sheet.read((row) => {
    const { name, details } = readRow(row);
    if (!name) return warnings.add(row.line, ...NO_NAME);
    const id = cellAt(row, idAt);
    const node: GraphNode = { name, line: row.line, details: { ...details, key: id }, alsoUnder: [] };
    const first = byId.get(id);
    if (first)
      warnings.add(
        row.line,
        `The id ${quoted(id)} is on line ${first.line} too; its children go under that row.`,
      );
    else if (id) byId.set(id, node);
    checkTagCount(entries.push({ node, row }), row.line);
  });
  const byCode = new Map(
    entries
      .map(({ node, row }) => [cellAt(row, codeAt), node] as const)
      .filter(([code]) => code)
      .reverse(),
  );

  const nodes = entries.map(({ node }) => node);
  const byName = groupBy(nodes, ({ name }) => nameKey(name));
  const byNumber = groupBy(byId, ([id]) => numberOf(id));
  function identify(reference: string): GraphNode | undefined {
    const number = numberOf(reference);
    const respelled = Number.isSafeInteger(number) ? byNumber.get(number) : undefined;
    return (
      byId.get(reference) ??
      byCode.get(reference) ??
      (respelled?.length === 1 ? respelled[0]?.[1] : undefined)
    );
  }
  // Where roots are blank and no parent is an id, “Root” or “None” may be a tag's name.
  const parents = entries.map(({ row }) => cellAt(row, parentAt));
  const parentsAreNames = byId.size === 0 || (parents.includes("") && !parents.some(identify));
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
      warnings.add(
        line,
        `The parent ${quoted(reference)} is not in the file; that link was left out.`,
        LOST_LINKS,
      );
    }
    return named;
  }
  const implied = parentAt === undefined ? impliedParents(sheet, entries, warnings) : undefined;
  const [alsoUnderAt, relatedAt] = [sheet.at("alsoUnder"), sheet.at("related")];
  for (const [index, { node, row }] of entries.entries()) {
    const findAll = (cell: string): GraphNode[] =>
      splitValues(cell).flatMap((other) => find(unquote(other), node) ?? []);
    const parent = present(parents[index]);
    // A cell can name several parents, unless all of it names one.
    const isOne = identify(parent) ?? byName.has(nameKey(parent));
    const [home, ...others] = implied
      ? [nodes[implied[index] ?? -1]]
      : isOne || !splitValues(parent).some(identify)
        ? [find(parent, node)]
        : findAll(parent);
    node.home = home;
    node.alsoUnder = [...others, ...findAll(cellAt(row, alsoUnderAt))].filter((other) => other !== undefined);
    node.related = findAll(cellAt(row, relatedAt));
  }
  addGraph(nodes, tags);
}

function readByPath(sheet: Sheet, builder: OutlineBuilder): void {
  const { tags, warnings } = builder;
  const [tiers, pathAt, readRow] = [sheet.all("tier"), sheet.at("path"), tagRowReader(sheet, builder)];
  const namesOf = (row: Row): string[] =>
    tiers.length > 0
      ? tiers.map((tier) => cellAt(row, tier))
      : [pathAt === undefined ? readRow(row).name : cellAt(row, pathAt)];
  // Where paths repeat all the time, the ids are of something else that the table lists, such as products.
  const idsAreOfTags =
    unique(sheet.sample, (row) => namesOf(row).join("\n")).length >= 0.6 * sheet.sample.length;
  const byBars = tiers.length === 0 && hasBars(sheet.sample.flatMap(namesOf));
  const [alsoUnderAt, relatedAt] = [sheet.at("alsoUnder"), sheet.at("related")];
  let path: string[] = [];
  sheet.read((row) => {
    const names = namesOf(row);
    if (!names.some(Boolean)) return warnings.add(row.line, ...NO_NAME);
    path = onLine(row.line, () =>
      tiers.length > 0
        ? pathOfLevels(names, path)
        : parsePath(byBars ? names.join("").replaceAll("|", " > ") : names.join("")),
    );
    const { name, details } = withShortName(present(path.at(-1)), readRow(row).details);
    const tag = tags.addPath(
      [...path.slice(0, -1), name],
      row.line,
      idsAreOfTags ? details : { ...details, key: "the same" },
    );
    for (const parent of splitValues(cellAt(row, alsoUnderAt))) tags.link(tag, parent, row.line);
    for (const other of splitValues(cellAt(row, relatedAt))) tags.relate(tag, other, row.line);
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
