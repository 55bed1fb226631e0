import { FORMATS, type ReadFormat } from "@/lib/model/files/formats";
import { Refusal } from "@/lib/model/refusal";
import { readBookmarks } from "./bookmarks/bookmarks";
import { readPinboard } from "./bookmarks/pinboard";
import { decode, headOf, textOf } from "./decode";
import { detectFormat, isJsonList } from "./detect";
import { readJson } from "./json/json";
import type { Outline } from "./outline/outline";
import { OutlineBuilder } from "./outline/outline-builder";
import { readSkos } from "./rdf/skos";
import { openCsv } from "./table/csv";
import { readItems } from "./table/items";
import { readTable } from "./table/table";
import { isZip, openXlsx } from "./table/xlsx";
import { readKeywords } from "./text/keywords";
import { readPaths } from "./text/paths";
import { readYaml } from "./yaml/yaml";

export interface ReadOptions {
  /** The file's name, a hint at its format. */
  name?: string;
  format?: ReadFormat;
  /** Which labels of a SKOS file become names. */
  language?: string;
  encoding?: string;
}

export interface Reading {
  format: ReadFormat;
  encoding: string;
  /** The languages that a SKOS file has labels in. */
  languages: string[];
  outline: Outline;
}

type Source = Pick<Reading, "format" | "encoding">;

const READERS: Record<ReadFormat, (utf8: Buffer, builder: OutlineBuilder, language: string) => void> = {
  json: readJson,
  yaml: (utf8, builder) => readYaml(textOf(utf8), builder),
  paths: (utf8, builder) => readPaths(textOf(utf8), builder),
  keywords: (utf8, builder) => readKeywords(textOf(utf8), builder),
  table: (utf8, builder) => readTable(openCsv(textOf(utf8)), builder),
  skos: (utf8, builder, language) => readSkos(textOf(utf8), builder, language),
  bookmarks: (utf8, builder) => readBookmarks(textOf(utf8), builder),
  items: (utf8, builder) =>
    isJsonList(headOf(utf8)) ? readPinboard(utf8, builder) : readItems(openCsv(textOf(utf8)), builder),
};

/** Reads a file, or refuses it with the cause. */
export async function readOutline(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const builder = new OutlineBuilder();
  const { format, encoding } = isZip(file)
    ? await readWorkbook(file, options, builder)
    : readText(file, options, builder);
  const outline = builder.finish();
  // Only Tagtree's own export can say for certain that a tree is empty.
  if (format !== "json" && outline.tags.length + outline.items.length === 0) {
    const why = outline.warnings.slice(0, 1);
    throw new Refusal(
      "invalid",
      [`Read as ${FORMATS[format].label}, the file holds no tags or items.`, ...why].join(" "),
    );
  }
  return { format, encoding, languages: [...builder.languages].sort(), outline };
}

function readText(file: Buffer, options: ReadOptions, builder: OutlineBuilder): Source {
  const { encoding, utf8 } = decode(file, options.encoding, builder.warnings);
  if (utf8.every((byte) => byte <= 0x20)) throw new Refusal("invalid", "The file is empty.");
  const format = options.format ?? detectFormat(utf8, options.name);
  READERS[format](utf8, builder, options.language?.trim().toLowerCase().replaceAll("_", "-") || "en");
  return { format, encoding };
}

async function readWorkbook(file: Buffer, options: ReadOptions, builder: OutlineBuilder): Promise<Source> {
  const sheet = await openXlsx(file, builder.warnings);
  const format = options.format ?? sheet.header.format;
  if (format === "table") readTable(sheet, builder);
  else if (format === "items") readItems(sheet, builder);
  else
    throw new Refusal(
      "invalid",
      `An xlsx workbook is a table, and cannot be read as ${FORMATS[format].label}.`,
    );
  return { format, encoding: "utf-8" };
}
