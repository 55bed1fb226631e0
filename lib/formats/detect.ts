import type { ReadFormat } from "@/lib/model/files/formats";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { splitPath } from "@/lib/model/tags/path-text";
import type { Bytes } from "./bytes";
import { headOf, textOf } from "./decode";
import { filledLines } from "./lines";
import { maskQuoted } from "./quoting";
import { isJsonLd } from "./rdf/json-ld";
import { isObo } from "./rdf/obo";
import { isXml } from "./rdf/rdf";
import { isAddressList, isJsonList, isOutlineXml } from "./records/documents";
import { type CsvHeader, evenDelimiter, findCsvHeader } from "./table/csv";
import { BULLET, BULLET_OR_NUMBER } from "./text/keywords";
import { hasBars, SOURCE_ID } from "./text/paths";

const SAMPLE_LINES = 500;
const PLAIN_TEXT = /^(|txt|text|md|markdown|lst|list|dat)$/;

const BY_EXTENSION = new Map<string, ReadFormat>([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["jsonld", "skos"],
  ["obo", "skos"],
  ["ttl", "skos"],
  ["nt", "skos"],
  ["n3", "skos"],
  ["rdf", "skos"],
  ["owl", "skos"],
]);

/** A directive, or a first triple with full IRIs. */
const TURTLE = /^@?(prefix|base)\s[^<]*<|^<[^\s<>]+>\s+(<\w+:[^\s<>]+>|a\s)/i;

/** JSON after comments, or assigned to a variable. Its indents would pass for an outline, and each line become a tag. */
const JSON_IN_SCRIPT =
  /^\s*(?:(?:\/\/.*\r?\n|\/\*(?:(?!\*\/)[^])*\*\/|[\w$][\w$. ]*=)\s*)+(?:\[\s*)?\{\s*"[^"\n]*"\s*:/;

const unrecognised = (what: string): Refusal =>
  new Refusal(
    "invalid",
    `The format was not recognised: ${what}. If it is a format that Tagtree reads, choose it.`,
  );

/** Files that people try, which no format reads right. */
const FOREIGN: [RegExp, string][] = [
  [
    /<en-export\b/,
    "an Evernote export. Export the notes as a CSV table with a title and a text each, or their links as bookmarks",
  ],
  [
    /<wp:wxr_version>|wordpress\.org\/export\//,
    "a WordPress export. Export its categories or posts as CSV, with a plugin",
  ],
  [/^TY {2}- /m, "a RIS bibliography. Open it in Zotero, and export that as CSV"],
  [/zotero\.org\/namespaces\/export/, "Zotero's RDF. Export the library as CSV instead"],
  [
    /^@(article|book|inproceedings|misc|online)\s*\{/im,
    "a BibTeX bibliography. Open it in Zotero, and export that as CSV",
  ],
  [/<plist\b/, "a property list, such as Safari's own. In Safari, choose File, then Export"],
  [
    /<Ontology\s[^>]*xmlns=["']http:\/\/www\.w3\.org\/2002\/07\/owl#|^(Prefix|Ontology)\(/m,
    "OWL in a syntax that is not RDF. Save it as Turtle or RDF/XML, as Protégé can",
  ],
  [
    /^\s*\{[^]{0,300}"data_type"\s*:\s*"(history|extensions|payment)/i,
    "a browser's history or settings. Its bookmarks are in another file of the same export",
  ],
];

/** Also where a format has been chosen, since each would misread these. */
export function refuseForeign(head: string): void {
  const [, what] = FOREIGN.find(([pattern]) => pattern.test(head.slice(0, 4000))) ?? [];
  if (
    what &&
    !/"format"\s*:\s*"tagtree"|NETSCAPE-Bookmark|^\W?(title,url,tags,body|id,parent,name,)/.test(head)
  )
    throw new Refusal("invalid", `The file is ${what}.`);
}

export const isJsonMap = (head: string): boolean => /^\s*\{\s*("|\}|$)/.test(head);

/** Tells the format from the text. The name counts where the text leaves doubt. Whether a table holds tags or items is for its columns to say. */
export function detectFormat(utf8: Bytes, name = ""): ReadFormat {
  const head = headOf(utf8);
  const extension = /\.([a-z][a-z\d]*)$/i.exec(name)?.[1]?.toLowerCase() ?? "";
  const hinted = BY_EXTENSION.get(extension);
  const lines = head.split("\n").filter(isContent).slice(0, SAMPLE_LINES);
  const first = lines[0]?.trim() ?? "";

  if (/^\s*\{/.test(head) && /"format"\s*:\s*"tagtree"/.test(head)) return "json";
  if (TURTLE.test(first) || isJsonLd(head) || isObo(head)) return "skos";
  if (isXml(head) || /^<[\w:]+>/.test(first)) return markupFormat(head);
  if (hinted === "yaml") return hinted;
  if (isJsonList(head)) return "items";
  if (isJsonMap(head))
    return /"(roots|collections|bookmarks)"\s*:|x-moz-place/.test(head) ? "bookmarks" : "items";
  if (hinted) return hinted;
  if (JSON_IN_SCRIPT.test(head.slice(0, 4000)))
    throw unrecognised("it reads as JSON with a comment or code before it, which you can delete");

  const isTable = /^(csv|tsv|tab)$/.test(extension);
  if (!isTable && isYaml(lines.map(maskQuoted), extension === "")) return "yaml";
  const header = findCsvHeader(head);
  if (header && (isTable || isPlainlyHeader(header, head))) return "table";
  const isEven = evenDelimiter(head);
  if (
    isAddressList(lines) &&
    !(isEven.share > 0.9 && isEven.delimiter !== "|" && (isTable || isEven.delimiter === "\t"))
  )
    return "items";
  if (isAddressList(lines) || (isTable && /[,;\t]/.test(maskQuoted(first)) && !isPath(first))) return "table";
  if (isEven.delimiter === "\t" && isEven.share > 0.9 && lines.every((line) => /^[^\t]+\t+\S/.test(line)))
    return "table";
  return lineFormat(textOf(utf8), lines, isTable ? "txt" : extension);
}

function markupFormat(head: string): ReadFormat {
  if (
    /NETSCAPE-Bookmark-file|<dt>\s*<(a\s|h3)|\stime_added=|<title>\s*(Instapaper|Pocket)/i.test(head) ||
    isOutlineXml(head)
  )
    return "bookmarks";
  if (/<(\w+:)?RDF\b|22-rdf-syntax-ns#/.test(head)) return "skos";
  throw new Refusal(
    "invalid",
    "The file is HTML or XML, but neither browser bookmarks nor RDF. Export bookmarks as HTML, or a table as CSV, from the program that made it.",
  );
}

/** One known word may be a tag's name, and several may stand in a list of synonyms or in one name. */
function isPlainlyHeader({ known, hinted, cells, line, delimiter }: CsvHeader, head: string): boolean {
  const lines = head.split("\n");
  const table = lines
    .slice(line - 1)
    .join("\n")
    .trim();
  if (known < 2 && (known + hinted < 2 || evenDelimiter(table).share < 0.9 || !table.includes("\n")))
    return false;
  if (cells.some((cell) => /[{}]/.test(cell))) return false;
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
  if (nesting === "paths" || (!nesting && hasBars(sample) && PLAIN_TEXT.test(extension))) return "paths";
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
