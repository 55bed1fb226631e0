import type { Warnings } from "@/lib/formats/messages";
import { quoted } from "@/lib/model/words";
import { columnsOf, formatOf, type Column, type Columns } from "./columns";

/** How many filled rows may stand above the header. */
const HEADER_SEARCH = 20;

export interface Row {
  /** Trimmed, and not all empty. */
  cells: string[];
  line: number;
}

export interface Header extends Row, Columns {
  format: "table" | "items";
  /** How many of its columns are known. */
  known: number;
  /** A row above it is as full as it is, so that row may be data and not a title. */
  isDoubtful: boolean;
}

/** A table from CSV or xlsx. */
export interface Sheet {
  header: Header;
  /** Visits the rows below the header. They are not kept, so a limit stops the reading early. */
  eachRow: (visit: (row: Row) => void) => void;
}

export const NO_HEADER =
  "The table has no header that can be read. For tags it needs the columns id, parent and name, " +
  "or level 1, level 2 and so on, or path. For items it needs url or title.";

/** The row that names the most columns, so that a title such as “Tags” is not taken for the header. */
export function findHeader(rows: readonly Row[]): Header | undefined {
  let best: Header | undefined;
  let fullest = 0;
  for (const row of rows.slice(0, HEADER_SEARCH)) {
    const columns = columnsOf(row.cells);
    const format = formatOf(columns);
    const known = new Set([...Object.values(columns.at), ...columns.levels]).size;
    const filled = row.cells.filter(Boolean).length;
    if (format && known > (best?.known ?? 0))
      best = { ...row, ...columns, format, known, isDoubtful: filled <= fullest };
    fullest = Math.max(fullest, filled);
  }
  return best;
}

export const cellAt = (row: Row, index: number | undefined): string => row.cells[index ?? -1] ?? "";

export const cellOf = (row: Row, header: Header, column: Column): string => cellAt(row, header.at[column]);

/** Visits the rows of data, and warns of text in any column but those that are `used`. */
export function readRows(
  { header, eachRow }: Sheet,
  used: (number | undefined)[],
  warnings: Warnings,
  visit: (row: Row) => void,
): void {
  if (header.isDoubtful) {
    warnings.add(
      header.line,
      "This row was read as the header, and the rows above it were left out. If they are data, put a header above them.",
    );
  }
  const accounted = new Set(used);
  eachRow((row) => {
    // Printed reports and joined files repeat their header.
    if (header.known > 1 && header.cells.every((heading, index) => heading === cellAt(row, index))) return;
    for (const [index, cell] of row.cells.entries()) {
      if (!cell || accounted.has(index)) continue;
      accounted.add(index);
      const heading = cellAt(header, index);
      warnings.add(
        row.line,
        `${heading ? `The column ${quoted(heading)}` : `Column ${index + 1}`} was left out.`,
      );
    }
    visit(row);
  });
}
