import { Warnings } from "@/lib/formats/messages";
import { increase, unique } from "@/lib/model/collections";
import {
  type Column,
  printRole,
  type Role,
  type TableFormat,
  type TablePreview,
} from "@/lib/model/files/columns";
import type { ImportOptions } from "@/lib/model/files/report";
import { Refusal } from "@/lib/model/refusal";
import { counted, quoted } from "@/lib/model/words";
import { BY_WORDS_RANK, headingKey, meaningOf, tiersOf } from "./headings";
import { formatOfMapping, parseMapping, withMapping } from "./mapping";
import { guessColumns } from "./roles";
import { holdsCodes, holdsWords, isAddress, isDate, profileOf } from "./values";

/** How many filled rows may stand above the header. */
const HEADER_SEARCH = 20;
export const SAMPLE_ROWS = 3000;
const MOST_COLUMNS = 2000;

export interface Row {
  /** Trimmed, and not all empty. */
  cells: string[];
  line: number;
}

export interface Header extends Row {
  /** How many of its headings are known ones, and how many more have a telling word. */
  known: number;
  hinted: number;
  /** A row above it is as full as it is, so that row may be data and not a title. */
  isDoubtful: boolean;
}

/** Rows of cells, from CSV, a workbook or records. */
export interface Grid {
  /** Its first rows. */
  head: Row[];
  /** Visits the rows below a header. They are not kept, so a limit stops the reading early. */
  eachRow: (header: Row, visit: (row: Row) => void) => void;
  /** For records, whose keys are the headings. */
  headings?: string[];
  sheets?: string[];
  sheet?: string;
}

export const gridOf = (rows: Row[]): Grid => ({
  head: rows.slice(0, SAMPLE_ROWS),
  eachRow: (header, visit) => rows.filter(({ line }) => line > header.line).forEach(visit),
});

export type TableOptions = Pick<ImportOptions, "columns" | "header" | "dates" | "sheet"> & {
  format?: TableFormat | undefined;
  language: string;
};

/** A table whose columns have their roles. */
export class Sheet {
  readonly format: TableFormat;
  readonly columns: Column[];
  readonly sample: Row[];
  private readonly header: Header;

  constructor(
    private readonly grid: Grid,
    readonly options: TableOptions,
    private readonly warnings: Warnings,
  ) {
    this.header = grid.headings
      ? headerOf({ cells: grid.headings, line: -1 })
      : chooseHeader(grid.head, options.header);
    const { cells: headings, line } = this.header;
    if (headings.length > MOST_COLUMNS)
      throw new Refusal("too_large", `The table has more than ${counted(MOST_COLUMNS, "column")}.`);
    if (headings.some((heading) => /^(password|login_password|otpauth)$/i.test(heading)))
      throw new Refusal(
        "invalid",
        "The table is a list of passwords, which Tagtree must not hold. Take that column out first.",
      );
    this.sample = grid.head.filter((row) => row.line > line);
    const chosen = parseMapping(options.columns, headings);
    const guessed = guessColumns(headings, this.sample, formatOfMapping(chosen) ?? options.format);
    this.format = guessed.format;
    this.columns = withMapping(guessed.columns, chosen);
  }

  get preview(): TablePreview {
    const { sheets = [], sheet, headings } = this.grid;
    const rows = this.sample
      .slice(0, 6)
      .map((row) => this.columns.map((_, index) => cellAt(row, index).slice(0, 120).toWellFormed()));
    return {
      format: this.format,
      sheets,
      sheet,
      header: headings ? null : this.header.line,
      firstLine: (findHeader(this.grid.head) ?? this.grid.head[0])?.line ?? 1,
      columns: this.columns,
      rows,
      ambiguousDate: undefined,
    };
  }

  all(...roles: Role[]): number[] {
    return this.columns.flatMap(({ role }, index) => (roles.includes(role) ? index : []));
  }

  at(role: Role): number | undefined {
    return this.all(role)[0];
  }

  hasHeading(key: string): boolean {
    return this.columns.some(({ heading }) => headingKey(heading) === key);
  }

  eachRow(visit: (row: Row) => void): void {
    const { header } = this;
    this.grid.eachRow(header, (row) => {
      // Printed reports and joined files repeat their header.
      if (
        header.known + header.hinted < 2 ||
        header.cells.some((heading, index) => heading !== cellAt(row, index))
      )
        visit(row);
    });
  }

  /** Visits the rows, and reports all that no role takes: the rows above the header, and the cells of other columns. */
  read(visit: (row: Row) => void): void {
    const { header, warnings, columns } = this;
    if (header.isDoubtful)
      warnings.add(
        header.line,
        "This row was read as the header, and the rows above it were left out. If they are data, put a header above them.",
      );
    warnings.leaveOut(
      "rows above the header",
      this.grid.head.filter(({ line }) => line < header.line).length,
    );
    const counts = new Map<number, number>();
    const nameOf = (index: number): string =>
      columns[index]?.heading ? `the column ${quoted(columns[index].heading)}` : `column ${index + 1}`;
    this.eachRow((row) => {
      for (const [index, cell] of row.cells.entries()) {
        if (!cell || (columns[index]?.role ?? "ignore") !== "ignore") continue;
        if (!counts.has(index) && !this.grid.headings)
          warnings.add(
            row.line,
            `${nameOf(index).replace(/./, (letter) => letter.toUpperCase())} was left out.`,
          );
        increase(counts, index);
      }
      visit(row);
    });
    for (const [index, count] of counts) warnings.leaveOut(`values in ${nameOf(index)}`, count);
  }
}

export const cellAt = (row: Row, index: number | undefined): string =>
  index === undefined ? "" : (row.cells[index] ?? "");

/** Without one of these, known words are only words. */
const NAMING: Role[] = ["name", "title", "url", "path", "code", "parent"];

function headerOf(row: Row, isDoubtful = false): Header {
  const tiers = tiersOf(row.cells);
  const meanings = unique(
    row.cells
      .slice(0, MOST_COLUMNS)
      .flatMap((cell, index) => (tiers.includes(index) || isAddress(cell) ? [] : (meaningOf(cell) ?? []))),
    printRole,
  );
  const names = tiers.length > 0 || meanings.some(({ role }) => NAMING.includes(role));
  const known = meanings.filter(({ rank }) => rank < BY_WORDS_RANK).length;
  return {
    ...row,
    known: names ? known + tiers.length : 0,
    hinted: names ? meanings.length - known : 0,
    isDoubtful,
  };
}

/** The row that names the most columns, so that a title such as “Tags” is not taken for the header. */
export function findHeader(rows: readonly Row[]): Header | undefined {
  const score = (header: Header | undefined): number => (header ? 1.5 * header.known + header.hinted : 0);
  let best: Header | undefined;
  let fullest = 0;
  for (const row of rows.slice(0, HEADER_SEARCH)) {
    const filled = row.cells.filter(Boolean).length;
    const header = headerOf(row, filled <= fullest);
    const isData =
      row.cells.some(isAddress) ||
      (header.known === 0 && ((header.isDoubtful && header.hinted < 2) || filled < 2));
    if (!isData && score(header) > score(best)) best = header;
    fullest = Math.max(fullest, filled);
  }
  return best;
}

function chooseHeader(rows: readonly Row[], line: number | undefined): Header {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const none = headerOf({ cells: Array.from({ length: width }, () => ""), line: 0 });
  if (line === 0) return none;
  if (line !== undefined) {
    const chosen = rows.find((row) => row.line === line);
    if (!chosen) throw new Refusal("invalid", `Line ${line} is empty, so it cannot be the header.`);
    return headerOf(chosen);
  }
  const first = rows.slice(0, HEADER_SEARCH).find(({ cells }) => cells.filter(Boolean).length >= 0.7 * width);
  const below = rows.filter((row) => row.line > (first?.line ?? 0));
  return findHeader(rows) ?? (first && standsApart(first, below) ? headerOf(first) : none);
}

const shapeOf = (cell: string): string => cell.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");

/** Unknown words are headings if what stands below them is of another kind, or repeats itself but never them. */
function standsApart({ cells }: Row, below: readonly Row[]): boolean {
  if (cells.some((cell) => cell && (!/\p{L}{2}/u.test(cell) || isAddress(cell) || isDate(cell))))
    return false;
  return cells.some((cell, index) => {
    const profile = profileOf(below, index);
    const { filled, distinct } = profile;
    if (!cell || filled.length === 0) return false;
    return holdsWords(profile)
      ? 1.5 * distinct <= filled.length && !filled.includes(cell)
      : !filled.some((other) => shapeOf(other) === shapeOf(cell)) || !holdsCodes(profile);
  });
}
