import type { ReadFormat } from "@/lib/model/files/formats";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { splitPath } from "@/lib/model/tags/path-text";
import { headOf, textOf } from "./decode";
import { filledLines } from "./lines";
import { maskQuoted } from "./quoting";
import { isXml } from "./rdf/rdf";
import { findCsvHeader, type CsvHeader } from "./table/csv";
import { BULLET, BULLET_OR_NUMBER } from "./text/keywords";
import { SOURCE_ID } from "./text/paths";

const SAMPLE_LINES = 500;
const PLAIN_TEXT = /^(|txt|text|md|markdown|lst|list|dat)$/;

const BY_EXTENSION = new Map<string, ReadFormat>([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["json", "json"],
  ["ttl", "skos"],
  ["nt", "skos"],
  ["n3", "skos"],
  ["rdf", "skos"],
  ["owl", "skos"],
]);

/** A directive, or a first triple with full IRIs. */
const TURTLE = /^@?(prefix|base)\s[^<]*<|^<[^\s<>]+>\s+(<\w+:[^\s<>]+>|a\s)/i;

const unrecognised = (what: string): Refusal =>
  new Refusal(
    "invalid",
    `The format was not recognised: ${what}. If it is a format that Tagtree reads, choose it.`,
  );

export const isJsonList = (head: string): boolean => /^\s*\[\s*[{\]]/.test(head);

/** Tells the format from the text. The name counts where the text leaves doubt. */
export function detectFormat(utf8: Buffer, name = ""): ReadFormat {
  const head = headOf(utf8);
  const extension = /\.([a-z][a-z\d]*)$/i.exec(name)?.[1]?.toLowerCase() ?? "";
  const hinted = BY_EXTENSION.get(extension);
  const lines = head.split("\n").filter(isContent).slice(0, SAMPLE_LINES);
  const first = lines[0]?.trim() ?? "";

  if (/^\s*\{/.test(head) && /"format"\s*:\s*"tagtree"/.test(head)) return "json";
  if (TURTLE.test(first)) return "skos";
  if (isXml(head) || /^<[\w:]+>/.test(first)) return markupFormat(head);
  if (hinted === "yaml") return hinted;
  if (isJsonList(head)) return "items";
  if (/^\s*\{\s*("|\}|$)/.test(head)) return "json";
  if (hinted) return hinted;

  const isTable = /^(csv|tsv|tab)$/.test(extension);
  if (!isTable && isYaml(lines.map(maskQuoted), extension === "")) return "yaml";
  const header = findCsvHeader(head);
  if (header && (isTable || isPlainlyHeader(header, head))) return header.format;
  if (isTable && /[,;\t]/.test(maskQuoted(first)) && !isPath(first)) return "table";
  return lineFormat(textOf(utf8), lines, isTable ? "txt" : extension);
}

function markupFormat(head: string): ReadFormat {
  if (/NETSCAPE-Bookmark-file|<dt>\s*<(a\s|h3)|\stime_added=/i.test(head)) return "bookmarks";
  if (/<(\w+:)?RDF\b|22-rdf-syntax-ns#/.test(head)) return "skos";
  throw unrecognised("it is HTML or XML, but neither browser bookmarks nor RDF");
}

/** One known word may be a tag's name, and several may stand in a list of synonyms or in one name. */
function isPlainlyHeader({ known, cells, line, delimiter }: CsvHeader, head: string): boolean {
  if (known < 2 || cells.some((cell) => /[{}]/.test(cell))) return false;
  const lines = head.split("\n");
  if (!lines.slice(0, line - 1).some(isContent)) return true;
  const below = lines.slice(line).filter(isContent);
  return below.filter((text) => text.includes(delimiter)).length > below.length / 2;
}

const isContent = (line: string): boolean => /^\s*[^\s#]/.test(line);

const isPath = (line: string): boolean =>
  (line.includes(">") && splitPath(line).length > 1) || SOURCE_ID.test(line.trim());

const isProse = (line: string): boolean =>
  line.trim().split(/\s+/).length >= (/[.!?]\s*$/.test(line) ? 4 : 10);

function lineFormat(source: string, sample: string[], extension: string): ReadFormat {
  const nesting = nestingOf(source);
  if (nesting === "paths") return nesting;
  if (!PLAIN_TEXT.test(extension)) {
    throw unrecognised(`it is text, but .${extension} is no known kind of file`);
  }
  if (nesting) return nesting;
  if (sample.map(maskQuoted).filter(isProse).length > sample.length / 2) {
    throw unrecognised("it reads as prose, not as a list of tags");
  }
  return sample.some((line) => /^\s*[[{]/.test(line) || BULLET_OR_NUMBER.test(line)) ? "keywords" : "paths";
}

/** How most lines show their level, if any do. Thousands of plain roots may come before the first. */
function nestingOf(source: string): "paths" | "keywords" | undefined {
  const votes = { paths: 0, keywords: 0 };
  let margin: number | undefined;
  let seen = 0;
  for (const { text } of filledLines(source)) {
    if (!isContent(text)) continue;
    const indent = text.search(/\S/);
    margin ??= indent;
    if (indent !== margin || BULLET.test(text.trim())) votes.keywords++;
    else if (isPath(text)) votes.paths++;
    if (votes.paths + votes.keywords >= SAMPLE_LINES || ++seen > LIMITS.tags) break;
  }
  if (votes.keywords > votes.paths) return "keywords";
  return votes.paths > 0 ? "paths" : undefined;
}

/** `Re: mail` may be a plain name, and `- a` a bullet. A key that opens a block settles it. */
function isYaml(lines: string[], isUnnamed: boolean): boolean {
  const [first = "", second = "- "] = lines;
  const opensBlock = (line: string): boolean => /:(\s*$|\s+[#[{&])/.test(line);
  const hasKey = (line: string): boolean => /:(\s|$)/.test(line) && !SOURCE_ID.test(line);
  if (/^(---|%YAML)/.test(first)) return true;
  if (/^\s*- /.test(first)) return lines.some(opensBlock);
  if (opensBlock(first)) return hasKey(second) || /^\s*[-[{]/.test(second);
  return hasKey(first) && isUnnamed && lines.some((line) => opensBlock(line) && !isPath(line));
}
