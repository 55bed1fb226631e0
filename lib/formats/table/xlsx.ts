import { Unzip, UnzipInflate, zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { reasonOf, type Warnings } from "@/lib/formats/messages";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted, quoted } from "@/lib/model/words";
import { cleanCell } from "./csv";
import { findHeader, NO_HEADER, type Row, type Sheet } from "./sheet";

/** Deflate packs a thousand to one, so this much unpacks to 16 MB at most. */
const CHUNK_BYTES = 16 * 1024;
const MAX_CELLS = 20_000_000;

export const isZip = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "PK\x03\x04";

/** The first sheet of the workbook that has a header. */
export async function openXlsx(bytes: Buffer, warnings: Warnings): Promise<Sheet> {
  let chosen: Sheet | undefined;
  for (const { sheet: name, data } of await sheetsOf(bytes)) {
    const rows = data.flatMap((values, index): Row | [] => {
      const cells = values.map(textOf);
      return cells.some(Boolean) ? { cells, line: index + 1 } : [];
    });
    const header = chosen ? undefined : findHeader(rows);
    if (header)
      chosen = { header, eachRow: (visit) => rows.filter((row) => row.line > header.line).forEach(visit) };
    else if (rows.length > 0) warnings.aboutFile(`The sheet ${quoted(name)} was left out.`);
  }
  if (!chosen) throw new Refusal("invalid", NO_HEADER);
  return chosen;
}

function textOf(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "string" || typeof value === "number" ? cleanCell(String(value)) : "";
}

async function sheetsOf(bytes: Buffer): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = unpack(bytes);
    checkWorkbook(parts);
    for (const [name, xml] of parts) parts.set(name, withErrorsAsText(xml));
    // Packed afresh, because the reader trusts the sizes that an archive states, and stalls on false ones.
    return await readWorkbook(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("invalid", `The xlsx file is damaged or cut off: ${reasonOf(error)}.`);
  }
}

/** The XML parts, measured as they unpack, because the sizes that an archive states may be false. */
function unpack(bytes: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  const archive = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > LIMITS.unpackedBytes) {
        throw new Refusal("too_large", "The file unpacks to more than 200 MB.");
      }
      chunks.push(chunk);
      if (isLast && /\.(xml|rels)$/.test(file.name)) parts.set(file.name, Buffer.concat(chunks.splice(0)));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  return parts;
}

/** The reader gives a cell such as `#N/A` as empty, which would pass for “no parent”. */
function withErrorsAsText(xml: Buffer): Buffer {
  if (!xml.includes(' t="e"')) return xml;
  return Buffer.from(xml.toString("latin1").replace(/(<(?:\w+:)?c\b[^<>]* t=)"e"/g, '$1"str"'), "latin1");
}

function checkWorkbook(parts: Map<string, Buffer>): void {
  if (!parts.has("xl/workbook.xml")) {
    throw new Refusal("invalid", "The file is a zip archive but not an xlsx workbook, or it is cut off.");
  }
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
