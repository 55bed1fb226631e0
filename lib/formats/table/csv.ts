import { CsvError, type Options, parse } from "csv-parse/sync";
import { checkLineLengths } from "@/lib/formats/lines";
import { invalidAt, reasonOf, tooLargeAt } from "@/lib/formats/messages";
import { groupBy, present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { findHeader, type Grid, type Header, type Row, SAMPLE_ROWS } from "./sheet";

export type CsvHeader = Header & { delimiter: string };

const DELIMITERS = [",", "\t", ";", "|"];
const HEAD_LENGTH = 16 * 1024;
const LONGEST_ROW = 2 * LIMITS.bodyBytes;

/**
 * A spreadsheet runs a cell that starts like this, unless an apostrophe comes first. Apostrophes
 * that were there already get one more, so that reading can always take one off. A `\r` is read as `\n`.
 */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

const guardFormula = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

/** Without the apostrophe that guards a formula, and without white space at its ends. */
export function cleanCell(text: string): string {
  const cell = text.trimStart();
  return (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell).trim();
}

/**
 * The header and its delimiter. The highest with several known columns wins: under a wrong delimiter,
 * a table that is quoted in a cell further down would pass for rows.
 */
export function findCsvHeader(source: string): CsvHeader | undefined {
  const headers = DELIMITERS.flatMap((delimiter) => {
    const header = findHeader(headOfCsv(source, delimiter, HEAD_LENGTH));
    return header ? { ...header, delimiter } : [];
  }).sort(
    (a, b) => a.line - b.line || b.known - a.known || b.hinted - a.hinted || b.cells.length - a.cells.length,
  );
  return headers.find(({ known, hinted }) => known + hinted > 1) ?? headers[0];
}

function headOfCsv(source: string, delimiter: string, length: number): Row[] {
  const rows: Row[] = [];
  const head = source.slice(0, length);
  parseRows(head, delimiter, (row) => rows.push(row), { skip_records_with_error: true, to: SAMPLE_ROWS });
  return head.length < source.length && rows.length > 1 && rows.length < SAMPLE_ROWS
    ? rows.slice(0, -1)
    : rows;
}

/** The delimiter that gives the most rows the same number of cells, and the share of them that it does. */
export function evenDelimiter(source: string): { delimiter: string; share: number } {
  const tried = DELIMITERS.map((delimiter) => {
    const rows = headOfCsv(source, delimiter, HEAD_LENGTH);
    const byWidth = groupBy(
      rows.filter(({ cells }) => cells.length > 1),
      ({ cells }) => cells.length,
    );
    return {
      delimiter,
      share: Math.max(0, ...[...byWidth.values()].map(({ length }) => length)) / (rows.length || 1),
    };
  });
  return present(tried.sort((a, b) => b.share - a.share)[0]);
}

export function openCsv(source: string): Grid {
  checkLineLengths(source, 2 * LONGEST_ROW);
  const { delimiter } = findCsvHeader(source) ?? evenDelimiter(source);
  return {
    head: headOfCsv(source, delimiter, 64 * HEAD_LENGTH),
    eachRow: (header, visit) => eachRowBelow({ ...header, delimiter }, source, visit),
  };
}

function eachRowBelow(header: Row & { delimiter: string }, source: string, visit: (row: Row) => void): void {
  const width = header.line > 0 ? header.cells.length : 0;
  let fullRows = 0;
  let firstShort: Row | undefined;
  let last: Row | undefined;
  // The parser is slow on every row that differs in width from its first, so a title is blanked.
  const above = source.split("\n", Math.max(header.line - 1, 0));
  const table = "\n".repeat(above.length) + source.slice(above.join("").length + above.length);
  parseRows(table, header.delimiter, (row) => {
    if (row.line === header.line) return;
    if (width > 0 && row.cells.findLastIndex(Boolean) >= width) {
      throw invalidAt(
        row.line,
        "The row has more cells than the header. Put quotes around text that holds a separator.",
      );
    }
    if (row.cells.length < width) firstShort ??= row;
    else fullRows++;
    last = row;
    visit(row);
  });
  if (last && last === firstShort && fullRows > 1 && !source.endsWith("\n")) {
    throw invalidAt(last.line, "The file is cut off: its last row has too few cells and no line end.");
  }
}

function parseRows(source: string, delimiter: string, visit: (row: Row) => void, options?: Options): void {
  let lastLine = 0;
  let blankLines = 0;
  const lineAfter = (blanksNow: number): number => lastLine + 1 + blanksNow - blankLines;
  try {
    parse(source, {
      ...options,
      delimiter,
      record_delimiter: "\n",
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      max_record_size: LONGEST_ROW,
      on_record: (record: string[], { lines, empty_lines }) => {
        const cells = record.map(cleanCell);
        if (cells.some(Boolean)) visit({ cells, line: lineAfter(empty_lines) });
        [lastLine, blankLines] = [lines, empty_lines];
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = lineAfter(Number(error.empty_lines));
    if (error.code === "CSV_QUOTE_NOT_CLOSED")
      throw invalidAt(line, "A quote never closes, so the file may be cut off.");
    if (error.code === "CSV_MAX_RECORD_SIZE")
      throw tooLargeAt(line, "The row is larger than 2 MB, or a quote never closes.");
    throw invalidAt(line, `The CSV is malformed: ${reasonOf(error)}.`);
  }
}

/** The byte-order mark is what makes Excel read the file as UTF-8. */
export const csvHeader = (headings: readonly string[]): string => `\ufeff${csvRow(headings)}`;

export const csvRow = (cells: readonly string[]): string => `${cells.map(csvCell).join(",")}\r\n`;

/** Semicolons and tabs are quoted too, for the spreadsheets that split at them. */
function csvCell(text: string): string {
  const cell = guardFormula(text);
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
