import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { reasonOf, type Warnings } from "@/lib/formats/messages";
import { sameName } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { counted, quoted } from "@/lib/model/words";
import { cleanCell } from "./csv";
import { findHeader, type Grid, gridOf, type Row } from "./sheet";

const MAX_CELLS = 20_000_000;

export const isWorkbook = (parts: ReadonlyMap<string, Buffer>): boolean => parts.has("xl/workbook.xml");

/** The sheet that is asked for. Else the first with a known header, unless that is only a cover, and else the longest. */
export async function openXlsx(
  parts: ReadonlyMap<string, Buffer>,
  wanted: string | undefined,
  warnings: Warnings,
): Promise<Grid> {
  const sheets = (await sheetsOf(parts)).flatMap(({ sheet: name, data }) => {
    const rows = data.flatMap((values, index): Row | [] => {
      const cells = values.map(textOf);
      return cells.some(Boolean) ? { cells, line: index + 1 } : [];
    });
    return rows.length > 0 ? { name, rows, header: findHeader(rows) } : [];
  });
  const longest = sheets.toSorted((a, b) => b.rows.length - a.rows.length)[0];
  if (!longest) throw new Refusal("invalid", "The workbook is empty.");
  const headed = sheets.find(
    ({ header, rows }) => header && (header.known > 1 || rows.length * 10 > longest.rows.length),
  );
  const chosen =
    wanted === undefined ? (headed ?? longest) : sheets.find(({ name }) => sameName(name, wanted));
  if (!chosen)
    throw new Refusal(
      "invalid",
      `The workbook has no sheet ${quoted(wanted ?? "")}. It has ${sheets.map(({ name }) => quoted(name)).join(", ")}.`,
    );

  for (const { name, rows } of sheets.filter((sheet) => sheet !== chosen)) {
    warnings.aboutFile(`The sheet ${quoted(name)} was left out.`);
    warnings.leaveOut(`rows of the sheet ${quoted(name)}`, rows.length);
  }
  return { ...gridOf(chosen.rows), sheets: sheets.map(({ name }) => name), sheet: chosen.name };
}

function textOf(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "string" || typeof value === "number" ? cleanCell(String(value)) : "";
}

async function sheetsOf(files: ReadonlyMap<string, Buffer>): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = new Map([...files].filter(([name]) => /\.(xml|rels)$/.test(name)));
    checkWorkbook(parts);
    for (const [name, xml] of parts) parts.set(name, withErrorsAsText(xml));
    // Packed afresh, because the reader trusts the sizes that an archive states, and stalls on false ones.
    return await readWorkbook(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("invalid", `The xlsx file is damaged or cut off: ${reasonOf(error)}.`);
  }
}

/** The reader gives a cell such as `#N/A` as empty, which would pass for “no parent”. */
function withErrorsAsText(xml: Buffer): Buffer {
  if (!xml.includes(' t="e"')) return xml;
  return Buffer.from(xml.toString("latin1").replace(/(<(?:\w+:)?c\b[^<>]* t=)"e"/g, '$1"str"'), "latin1");
}

function checkWorkbook(parts: Map<string, Buffer>): void {
  const cells = [...parts.values()].reduce((sum, xml) => sum + areaOf(xml.toString("latin1")), 0);
  if (cells > MAX_CELLS) {
    throw new Refusal("too_large", `The workbook spans more than ${counted(MAX_CELLS, "cell")}.`);
  }
}

/** The reader fills in every cell up to the farthest one, so one stray value can cost gigabytes. */
function areaOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters = "", row, rest = ""] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)([^<>]*)/g)) {
    rows = Math.max(rows, Number(row));
    const column = [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
    // A cell that closes at once has a style but no value.
    if (!rest.endsWith("/")) columns = Math.max(columns, column);
  }
  return rows * columns;
}
