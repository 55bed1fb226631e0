import { ROLES, type TableFormat } from "@/lib/model/files/columns";
import { FORMATS, type ReadFormat } from "@/lib/model/files/formats";
import type { ImportOptions, ImportOutcome } from "@/lib/model/files/report";
import { byName } from "@/lib/model/names";
import { attempt, Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { readBookmarks } from "./bookmarks/bookmarks";
import { type Bytes, everyPiece, wholeOf } from "./bytes";
import { decode, headOf, textOf } from "./decode";
import { detectFormat, isJsonMap, refuseForeign } from "./detect";
import { readJson } from "./json/json";
import { isMozLz4, unpackMozLz4 } from "./mozlz4";
import type { ItemList, Outline } from "./outline/outline";
import { OutlineBuilder } from "./outline/outline-builder";
import { isJsonLd, jsonLdTriples } from "./rdf/json-ld";
import { eachOboTriple, isObo } from "./rdf/obo";
import { eachTriple, type TripleVisitor } from "./rdf/rdf";
import { readSkos } from "./rdf/skos";
import {
  isAddressList,
  isJsonList,
  isOutlineXml,
  openAddressList,
  openJson,
  openXml,
} from "./records/documents";
import { findCsvHeader, openCsv } from "./table/csv";
import { readItems } from "./table/items";
import { type Grid, Sheet } from "./table/sheet";
import { readTable } from "./table/table";
import { isWorkbook, openXlsx } from "./table/xlsx";
import { readKeywords } from "./text/keywords";
import { readPaths } from "./text/paths";
import { readYaml } from "./yaml/yaml";
import { isZip, unzip } from "./zip";

export type ReadOptions = Omit<ImportOptions, "parentId" | "dryRun">;

export interface Reading extends Pick<ImportOutcome, "encoding" | "languages" | "hasGroups" | "table"> {
  format: ReadFormat;
  outline: Outline<ItemList>;
}

type Source = Pick<Reading, "format" | "encoding">;
type Settings = ReadOptions & { language: string };

/** Gives the format of what the file turned out to hold, where that can differ. */
type Reader = (utf8: Bytes, builder: OutlineBuilder, options: Settings) => ReadFormat | void | Promise<void>;

/** Every table is read here, whatever it came from, so what no column's role takes is always reported. */
function readGrid(grid: Grid, builder: OutlineBuilder, { format, ...options }: Settings): TableFormat {
  const sheet = new Sheet(
    grid,
    { ...options, format: format === "table" || format === "items" ? format : undefined },
    builder.warnings,
  );
  builder.table = sheet.preview;
  (sheet.format === "table" ? readTable : readItems)(sheet, builder);
  return sheet.format;
}

/** Undefined for text that is no JSON or XML. */
function openDocument(utf8: Bytes, { warnings }: OutlineBuilder): Grid | undefined {
  const head = headOf(utf8);
  if (isJsonList(head) || isJsonMap(head)) return openJson(wholeOf(utf8), warnings);
  return isOutlineXml(head) ? openXml(textOf(utf8), warnings) : undefined;
}

const READERS: Record<ReadFormat, Reader> = {
  json: readJson,
  yaml: (utf8, builder) => readYaml(textOf(utf8), builder),
  paths: (utf8, builder) => readPaths(textOf(utf8), builder),
  keywords: (utf8, builder) => readKeywords(textOf(utf8), builder),
  table: (utf8, builder, options) => readGrid(openDocument(utf8, builder) ?? openCsv(utf8), builder, options),
  items(utf8, builder, options) {
    const lines = (): string[] =>
      headOf(utf8)
        .split("\n", 500)
        .filter((line) => /^\s*[^\s#]/.test(line));
    const isList = (): boolean => !findCsvHeader(headOf(utf8)) && !options.columns && isAddressList(lines());
    return readGrid(
      openDocument(utf8, builder) ??
        (isList() ? openAddressList(textOf(utf8), builder.warnings) : openCsv(utf8)),
      builder,
      options,
    );
  },
  bookmarks(utf8, builder, options) {
    const grid = openDocument(utf8, builder);
    if (grid) readGrid(grid, builder, options);
    else readBookmarks(textOf(utf8), builder);
  },
  async skos(utf8, builder, options) {
    const head = headOf(utf8);
    const fromText = (visit: TripleVisitor): void =>
      isObo(head) ? eachOboTriple(textOf(utf8), visit, builder.warnings) : eachTriple(textOf(utf8), visit);
    readSkos(isJsonLd(head) ? await jsonLdTriples(wholeOf(utf8)) : fromText, builder, options);
  },
};

/** Reads a file, or refuses it with the cause. Its items go into `items`. */
export async function readOutline(
  file: Uint8Array | Bytes,
  options: ReadOptions = {},
  items: ItemList = [],
): Promise<Reading> {
  const bytes = file instanceof Uint8Array ? Buffer.from(file.buffer, file.byteOffset, file.length) : file;
  const builder = new OutlineBuilder(items);
  const language = options.language?.trim().toLowerCase().replaceAll("_", "-") || "en";
  try {
    const source = await readFile(bytes, builder, {
      ...options,
      language,
    });
    const outline = builder.finish();
    // Only Tagtree's own export can say for certain that a tree is empty.
    if (source.format !== "json" && outline.tags.length + outline.items.length === 0) {
      const why = outline.warnings.slice(0, 1);
      throw new Refusal(
        "invalid",
        [`Read as ${FORMATS[source.format].label}, the file holds no tags or items.`, ...why].join(" "),
      );
    }
    return {
      ...source,
      languages: [...builder.languages].sort(),
      hasGroups: builder.hasGroups,
      table: builder.table,
      outline,
    };
  } catch (error) {
    // Other roles may read it, so the user gets to see the table.
    throw error instanceof Refusal && builder.table
      ? new Refusal(error.code, error.message, { table: builder.table })
      : error;
  }
}

async function readFile(file: Bytes, builder: OutlineBuilder, options: Settings): Promise<Source> {
  const start = file.subarray(0, 16);
  if (!isZip(start)) return readText(isMozLz4(start) ? unpackMozLz4(wholeOf(file)) : file, builder, options);
  const parts = unzip(wholeOf(file));
  return (isWorkbook(parts) ? readWorkbook : readArchive)(parts, builder, options);
}

async function readWorkbook(
  parts: Map<string, Buffer>,
  builder: OutlineBuilder,
  options: Settings,
): Promise<Source> {
  if (options.format && !(options.format in ROLES))
    throw new Refusal(
      "invalid",
      `An xlsx workbook is a table, and cannot be read as ${FORMATS[options.format].label}.`,
    );
  return {
    format: readGrid(await openXlsx(parts, options.sheet, builder.warnings), builder, options),
    encoding: "utf-8",
  };
}

async function readText(file: Bytes, builder: OutlineBuilder, options: Settings): Promise<Source> {
  const { encoding, utf8 } = decode(file, options.encoding, builder.warnings);
  if (everyPiece(utf8, (piece) => piece.every((byte) => byte <= 0x20)))
    throw new Refusal("invalid", "The file is empty.");
  refuseForeign(headOf(utf8));
  const isMapped = options.columns !== undefined || options.header !== undefined;
  const detected = options.format ?? (await attempt(() => detectFormat(utf8, options.name)));
  // Roles say that it is a table, whatever it looks like.
  const format =
    isMapped && !options.format && detected !== "bookmarks" && detected !== "items" ? "table" : detected;
  if (format instanceof Refusal) throw format;
  return { format: (await READERS[format](utf8, builder, options)) ?? format, encoding };
}

/** The parts of an archive are one import. A part that is nothing to import is reported, but a damaged one refuses it all. */
async function readArchive(
  parts: Map<string, Buffer>,
  builder: OutlineBuilder,
  options: Settings,
): Promise<Source> {
  if (parts.has("mimetype") || parts.has("[Content_Types].xml"))
    throw new Refusal(
      "invalid",
      "The file is an office document, but no xlsx workbook. Save it as xlsx or CSV.",
    );
  const files = [...parts]
    .filter(([name]) => !/(^|\/)(__MACOSX\/|\.)/.test(name))
    .sort(([a], [b]) => byName({ name: a }, { name: b }));
  const readPart = (name: string, bytes: Buffer, into: OutlineBuilder): Promise<Source> =>
    // An archive within an archive is not opened, but one workbook is.
    files.length === 1 && /\.xlsx$/i.test(name)
      ? readWorkbook(unzip(bytes), into, options)
      : readText(bytes, into, { ...options, name });

  const tried = [];
  for (const [name, bytes] of files)
    tried.push({ name, bytes, outcome: await attempt(() => readPart(name, bytes, new OutlineBuilder())) });
  const isLoose = (outcome: Source | Refusal): boolean =>
    outcome instanceof Refusal || ["paths", "keywords", "yaml"].includes(outcome.format);
  // Beside real data, a text file is a README and no list of tags.
  const hasData = tried.some(({ outcome }) => !isLoose(outcome));

  let source: Source | undefined;
  for (const { name, bytes, outcome } of tried) {
    if (outcome instanceof Refusal && (files.length === 1 || /^Line \d|cut off/.test(outcome.message)))
      throw new Refusal(outcome.code, `In ${quoted(name)}: ${outcome.message}`, outcome.hints);
    if (outcome instanceof Refusal || (hasData && isLoose(outcome))) {
      builder.warnings.aboutFile(
        `${quoted(name)} was left out. ${outcome instanceof Refusal ? outcome.message : "It is only text."}`,
      );
      builder.warnings.leaveOut("files of the archive");
    } else source = await readPart(name, bytes, builder);
  }
  if (!source)
    throw new Refusal("invalid", "The file is a zip archive with nothing in it that can be imported.");
  return source;
}
