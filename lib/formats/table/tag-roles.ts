import { readExtra } from "@/lib/formats/outline/extras";
import { present, unique } from "@/lib/model/collections";
import { type Role, TAG_ROLES } from "@/lib/model/files/columns";
import { type Candidate, Columns, fitting, isCertain } from "./candidates";
import { isCounting } from "./codes";
import {
  holdsCodes,
  holdsLevels,
  holdsWords,
  isBroader,
  isKey,
  levelIn,
  mostly,
  type Profile,
  shareAmong,
  shareNested,
} from "./values";

/** The column of codes. Ids count where most of them nest. */
export function codeColumn(columns: Columns): Candidate | undefined {
  const headed = fitting(columns.meaning("code"), isKey);
  const others = [...columns.meaning("id"), ...columns.unknown].filter(
    (column) => isKey(column) && holdsCodes(column),
  );
  return (
    headed.find((column) => shareNested(column) > 0) ??
    headed[0] ??
    others.find((column) => shareNested(column) >= 0.5)
  );
}

/** A column of parents, and the one whose values it holds. */
export function parentColumns(columns: Columns): { parent?: Candidate; key?: Candidate } {
  const keys = columns.all.filter(isKey);
  const keyFor = (parent: Candidate, least: number): Candidate | undefined =>
    keys
      .filter((key) => key !== parent && shareAmong(parent, key) >= least)
      .sort(
        (a, b) =>
          shareAmong(parent, b) - shareAmong(parent, a) || Number(isCertain(b)) - Number(isCertain(a)),
      )[0];
  const [headed] = fitting(columns.meaning("parent"), (column) => keyFor(column, 0.3) !== undefined);
  if (headed) return { parent: headed, key: keyFor(headed, 0.3) };
  for (const parent of columns.unknown.slice(0, 40)) {
    const key =
      parent.filled.length > 1 && !holdsLevels(parent) && parent.meaning?.role !== "level"
        ? keyFor(parent, 0.6)
        : undefined;
    // The first row of a tree is a root, and a count of something is no row's number.
    if (
      key &&
      !key.filled.includes(present(parent.cells[0])) &&
      (!isCounting(key.filled) || mostlyPrecedes(parent, key))
    )
      return { parent, key };
  }
  return {};
}

const mostlyPrecedes = (parent: Profile, key: Profile): boolean =>
  parent.cells.filter((cell, at) => Number(cell) >= Number(key.cells[at])).length <= parent.cells.length / 20;

/** Columns of words from left to right, each broader than the next, that end in the names. */
function tiersByValues(columns: Columns, name: Candidate | undefined): Candidate[] {
  const free = [...columns.unknown, ...columns.meaning("name", "title"), ...(name ? [name] : [])];
  const words = unique(free)
    .filter((column) => holdsWords(column) && !column.meaning?.language)
    .sort((a, b) => a.index - b.index);
  const chain: Candidate[] = [];
  for (const column of words) {
    const last = chain.at(-1);
    if (!last || isBroader(last, column)) chain.push(column);
    else if (chain.length === 1) chain[0] = column;
  }
  // One value all the way down says where the table is from, and is no level of it.
  if (chain[0]?.distinct === 1 && !(chain.length > 2 && chain[0].meaning)) chain.shift();
  return chain.length > 1 && (!name || !isCertain(name) || chain.includes(name)) ? chain : [];
}

export function giveTagRoles(columns: Columns): void {
  const { parent, key } = parentColumns(columns);
  columns.give("parent", parent);
  // Ids that happen to nest are only ids where the table names each row's parent.
  const code = [codeColumn(columns)].find((column) => !parent || column?.meaning?.role === "code");
  const isNamesKey = key && holdsWords(key) && key.meaning?.role !== "id" && key.meaning?.role !== "code";
  columns.give("code", code);
  columns.give("id", key && key !== code && !isNamesKey ? key : fitting(columns.meaning("id"), isKey)[0]);

  const named = fitting(
    columns.meaning("name", "title"),
    (column) => holdsWords(column) && column.distinct > column.cells.length / 50,
  );
  const inLanguages = unique(
    named.filter(({ meaning }) => meaning?.language),
    ({ meaning }) => meaning?.language,
  );
  const plain = named.filter(({ meaning }) => !meaning?.language);
  const name =
    plain.find(isCertain) ?? (inLanguages.length > 0 ? undefined : (plain.findLast(isKey) ?? plain[0]));
  const described = columns.meaning("description");
  const path =
    columns.meaning("path")[0] ??
    columns.unknown.find((column) => mostly(column, (cell) => cell.includes(" > "), 0.4));
  const level =
    fitting(columns.meaning("level"), () => true).find((column) =>
      mostly(column, (cell) => levelIn(cell) >= 0),
    ) ?? columns.unknown.find(holdsLevels);

  const nests = parent ?? path ?? level ?? (code && shareNested(code) > 0.2);
  const last = name ?? (inLanguages.length > 0 ? undefined : described[0]);
  const tiers =
    columns.tiers.length > 0 || nests || inLanguages.length > 0
      ? columns.tiers
      : tiersByValues(columns, last);
  const byParent = parent !== undefined && (columns.with("id") ?? code ?? !(path ?? tiers[0]));
  // Levels that hold codes tell only the depth. Levels that hold names need no other column for those.
  const tiersName =
    tiers.length > 0 &&
    !byParent &&
    !(tiers.every((tier) => tier.filled.length === 0 || holdsCodes(tier)) && named.length > 0);
  if (parent && !byParent) columns.give("ignore", parent);
  columns.give("tier", ...tiers);
  columns.give("path", path);
  columns.give("level", level);
  if (!tiersName && !(path && !byParent)) {
    const guessed = [
      ...described,
      ...columns.unknown.filter(holdsWords).sort((a, b) => Number(isKey(b)) - Number(isKey(a))),
      ...columns.all,
    ].find((column) => !column.role);
    columns.give(
      "name",
      ...inLanguages,
      name ?? (inLanguages.length > 0 ? undefined : isNamesKey ? key : guessed),
    );
  }

  // Where a description serves as the name, so do its translations.
  const spoken = columns.with("name")?.meaning;
  if (spoken?.role === "description" && spoken.language)
    columns.give("name", ...columns.meaning("description").filter(({ meaning }) => meaning?.language));
  for (const column of columns.meaning("description")) {
    const isFirst = !columns.all.some(
      ({ role, meaning }) => role === "description" && meaning?.language === column.meaning?.language,
    );
    columns.give(isFirst ? "description" : "definitionNote", column);
  }
  if (!columns.with("description"))
    columns.give(
      "description",
      columns.meaning("body").find(({ heading }) => /^comment$/i.test(heading)),
    );
  columns.give("note", ...columns.meaning("body"));
  columns.give(
    "sourceId",
    columns.meaning("sourceId")[0] ??
      (columns.with("id")
        ? undefined
        : columns.meaning("url").find((column) => isKey(column) && /^uri$/i.test(column.heading))),
  );
  for (const role of ["alsoUnder", "related", "kind", "language"] as const)
    columns.give(role, columns.meaning(role)[0]);
  for (const column of columns.meaning(
    "synonyms",
    "hiddenSynonyms",
    ...(Object.keys(TAG_ROLES) as Role[]).filter((role) => readExtra(role, [])),
  ))
    columns.give(present(column.meaning).role, column);
}
