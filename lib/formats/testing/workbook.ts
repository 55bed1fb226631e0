import { deflateRawSync } from "node:zlib";
import { strToU8, Zip, ZipPassThrough, zipSync } from "fflate";
import { LIMITS } from "@/lib/model/limits";

type Cell = string | number | null;

const DEFLATE = 8;
const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function cellXml(address: string, value: Cell): string {
  if (value === null) return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${value.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is></c>`;
}

function rowXml(cells: Cell[], index: number): string {
  const xml = cells.map((cell, column) => cellXml(`${String.fromCharCode(65 + column)}${index + 1}`, cell));
  return `<row r="${index + 1}">${xml.join("")}</row>`;
}

/** The smallest xlsx file with these sheets, each given as rows of cells or as their XML. */
export function workbook(sheets: Record<string, Cell[][] | string>): Uint8Array {
  const entries = Object.entries(sheets).map(([name, rows], index) => ({ name, rows, id: index + 1 }));
  const listed = entries.map(({ name, id }) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`);
  const related = entries.map(
    ({ id }) =>
      `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`,
  );
  const files: Record<string, string> = {
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${related.join("")}</Relationships>`,
  };
  for (const { rows, id } of entries) {
    const data = typeof rows === "string" ? rows : rows.map(rowXml).join("");
    files[`xl/worksheets/sheet${id}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

/** An archive that states no size, and unpacks to a byte past the limit. */
export function zipBomb(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  const part = new ZipPassThrough("xl/sharedStrings.xml");
  part.compression = DEFLATE;
  archive.add(part);
  part.push(deflateRawSync(Buffer.alloc(LIMITS.unpackedBytes + 1), { level: 1 }), true);
  archive.end();
  return Buffer.concat(chunks);
}
