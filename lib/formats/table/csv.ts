import { CsvError, type Options, parse } from "csv-parse/sync";
import type { Bytes } from "@/lib/formats/bytes";
import { headOf, textInParts } from "@/lib/formats/decode";
import { checkLineLengths } from "@/lib/formats/lines";
import { invalidAt, reasonOf, tooLargeAt } from "@/lib/formats/messages";
import { groupBy, present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { findHeader, type Grid, type Header, type Row, SAMPLE_ROWS } from "./sheet";

export type CsvHeader = Header & { delimiter: string };

const DELIMITERS = [",", "\t", ";", "|"];
const HEAD_LENGTH = 16 * 1024;
const SAMPLE_LENGTH = 64 * HEAD_LENGTH;
const LONGEST_ROW = 2 * LIMITS.bodyBytes;
const LONGEST_LINE = 2 * LONGEST_ROW;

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

export function openCsv(utf8: Bytes): Grid {
  // With room for characters of several bytes, and for one more that shows whether the text goes on.
  const head = headOf(utf8, 4 * SAMPLE_LENGTH);
  const { delimiter } = findCsvHeader(head) ?? evenDelimiter(head);
  return {
    head: headOfCsv(head, delimiter, SAMPLE_LENGTH),
    eachRow: (header, visit) => eachRowBelow({ ...header, delimiter }, utf8, visit),
  };
}

/** Visits the rows from a line on, a part of the text at a time. Returns whether the last has a line end. */
function eachRowFrom(line: number, utf8: Bytes, delimiter: string, visit: (row: Row) => void): boolean {
  let [text, linesBefore, isEnded] = ["", 0, true];
  function dropLines(count: number): void {
    let start = 0;
    for (let end; count > 0 && (end = text.indexOf("\n", start)) >= 0; count--, linesBefore++)
      start = end + 1;
    text = text.slice(start);
  }
  for (const part of textInParts(utf8, LONGEST_LINE)) {
    checkLineLengths((text += part), LONGEST_LINE, linesBefore);
    isEnded = part.endsWith("\n");
    // The parser is slow on every row that differs in width from its first, so a title is left out.
    dropLines(line - 1 - linesBefore);
    const open = parseRows(text, delimiter, visit, {}, linesBefore);
    dropLines(open ? open - 1 - linesBefore : Infinity);
    if (!open) text = "";
  }
  if (text) throw invalidAt(linesBefore + 1, "A quote never closes, so the file may be cut off.");
  return isEnded;
}

function eachRowBelow(header: Row & { delimiter: string }, utf8: Bytes, visit: (row: Row) => void): void {
  const width = header.line > 0 ? header.cells.length : 0;
  let fullRows = 0;
  let firstShort: Row | undefined;
  let last: Row | undefined;
  const isEnded = eachRowFrom(header.line, utf8, header.delimiter, (row) => {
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
  if (last && last === firstShort && fullRows > 1 && !isEnded) {
    throw invalidAt(last.line, "The file is cut off: its last row has too few cells and no line end.");
  }
}

/** Returns the line of a last row whose quote is still open. */
function parseRows(
  source: string,
  delimiter: string,
  visit: (row: Row) => void,
  options: Options,
  linesBefore = 0,
): number | undefined {
  let lastLine = 0;
  let blankLines = 0;
  const lineAfter = (blanksNow: number): number => linesBefore + lastLine + 1 + blanksNow - blankLines;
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
    if (error.code === "CSV_QUOTE_NOT_CLOSED") return line;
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
