import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { type Bytes, everyPiece, piecesOf, sliceOf, wholeOf } from "./bytes";
import { lineCounter } from "./lines";
import { invalidAt, type Warnings } from "./messages";

const SAMPLE_BYTES = 64 * 1024;

/** First bytes, as Latin-1. */
const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];
const SIGNATURES: [signature: string, what: string][] = [
  ["%PDF-", "a PDF document, not text"],
  ["\x89PNG", "an image, not text"],
  ["\xff\xd8\xff", "an image, not text"],
  ["\x1f\x8b", "a gzip archive: unpack it first"],
  ["\xd0\xcf\x11\xe0", "an old or password-protected Office file: save it as xlsx or CSV"],
  ["bplist00", "a property list, such as Safari's own: in Safari, choose File, then Export"],
  ["SQLite format 3\0", "a database: export from the program that made it"],
];

export interface Decoded {
  /** The encoding that the file was saved in. */
  encoding: string;
  /** Bytes, because a tree's own export can be longer than any string. */
  utf8: Bytes;
}

export function decode(bytes: Bytes, chosen: string | undefined, warnings: Warnings): Decoded {
  const start = bytes.subarray(0, SAMPLE_BYTES).toString("latin1");
  const [, what] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  if (what) throw new Refusal("invalid", `The file is ${what}.`);

  const [mark = "", marked] = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark)) ?? [];
  const body = sliceOf(bytes, mark.length);
  const known = marked ?? (chosen ? chosenEncoding(chosen) : unmarkedUtf16(start));
  checkIsText(known ? iconv.decode(body.subarray(0, SAMPLE_BYTES), known) : start);
  const isValid = (known ?? "utf-8") === "utf-8" && everyPiece(body, isUtf8);
  const encoding = isValid ? "utf-8" : (known ?? declaredEncoding(start) ?? guess(wholeOf(body), warnings));
  return { encoding, utf8: withoutFence(isValid ? body : toUtf8(wholeOf(body), encoding)) };
}

/** Text copied from a chat or a README comes in a Markdown fence. Its lines keep their numbers. */
function withoutFence(utf8: Bytes): Bytes {
  const { length } = utf8;
  const opening = /^```\w*(?=\r?\n)/.exec(utf8.subarray(0, 32).toString("latin1"));
  const closing = /\n```\s*$/.exec(utf8.subarray(Math.max(length - 32, 0), length).toString("latin1"));
  return opening && closing ? sliceOf(utf8, opening[0].length, length + 1 - closing[0].length) : utf8;
}

/** With every kind of line end as `\n`. */
const withPlainLineEnds = (text: string): string => text.replace(/\r\r?\n|\r/g, "\n");

/** DOS marks the end of a file. */
const withoutEndMark = (text: string): string => (text.endsWith("\x1a") ? text.slice(0, -1) : text);

export const textOf = (utf8: Bytes): string => withPlainLineEnds(withoutEndMark(wholeOf(utf8).toString()));

export const headOf = (utf8: Bytes, length = SAMPLE_BYTES): string => textOf(utf8.subarray(0, length));

/** The text in parts, which end with a line unless that is longer than `longest`. */
export function* textInParts(utf8: Bytes, longest: number): Generator<string> {
  let rest = "";
  for (const piece of piecesOf(utf8)) {
    const text = rest + piece.toString();
    // The last two characters may be the start of a longer line end.
    const lines = text.lastIndexOf("\n") + 1 || text.lastIndexOf("\r", text.length - 3) + 1;
    const end = text.length - lines > longest + 2 ? text.length : lines;
    if (end > 0) yield withPlainLineEnds(text.slice(0, end));
    rest = text.slice(end);
  }
  if (withoutEndMark(rest)) yield withPlainLineEnds(withoutEndMark(rest));
}

function checkIsText(sample: string): void {
  // Escape is at home in text: it colours the terminal logs that notes quote.
  const controls = sample.replaceAll("\x1b", "").match(/[^\P{Cc}\s\x80-\x9f]/gu) ?? [];
  if (controls.length > 2 && controls.length > sample.length / 50) {
    throw new Refusal("invalid", "The file is binary, not text.");
  }
}

function standardName(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  if (/^utf-?8$/.test(name)) return "utf-8";
  // As in browsers: files that claim these are written by Windows.
  if (/^(iso-?8859-1|latin-?1|(us-)?ascii)$/.test(name)) return "windows-1252";
  return !/^(base64|hex|binary)$/.test(name) && iconv.encodingExists(name) ? name : undefined;
}

function chosenEncoding(label: string): string {
  const name = standardName(label);
  if (!name) throw new Refusal("invalid", `The encoding ${quoted(label)} is not known.`);
  return name;
}

/** Spaces, digits and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(start: string): string | undefined {
  const zeros = [...start.matchAll(/\0/g)];
  if (zeros.length < Math.max(2, start.length / 50)) return undefined;
  const odd = zeros.filter(({ index }) => index % 2 === 1).length / zeros.length;
  if (odd > 0.9) return "utf-16le";
  return odd < 0.1 ? "utf-16be" : undefined;
}

/** A declaration of Unicode on bytes that are not is left over from before the file was saved again. */
function declaredEncoding(start: string): string | undefined {
  const declaration = /<(?:\?xml|meta)\s[^<>]*?(?:encoding|charset)\s*=\s*["']?([\w-]+)/i;
  const name = standardName(declaration.exec(start.slice(0, 2048))?.[1] ?? "");
  return name?.startsWith("utf") ? undefined : name;
}

function guess(bytes: Buffer, warnings: Warnings): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(Math.max(0, first - 200), first + SAMPLE_BYTES);
  const count = (pattern: RegExp, as: BufferEncoding): number =>
    sample.toString(as).match(pattern)?.length ?? 0;
  // Damaged UTF-8 is still UTF-8: a code page would garble every good character too.
  if (count(/[\x80-\ufffc]/g, "utf8") >= count(/\ufffd/g, "utf8")) return "utf-8";

  const encoding = codePageOf(sample) ?? "windows-1252";
  warnings.aboutFile(
    `The file is not UTF-8 and was read as ${encoding}. If letters look wrong, choose its encoding.`,
  );
  return encoding;
}

/** Judged by the words outside ASCII alone: the syntax around them would pass for English. */
function codePageOf(sample: Buffer): string | undefined {
  const words = sample.toString("latin1").match(/(?:[\x80-\xff][@-~]?)+/g) ?? [];
  // Western text has single accents among plain letters; other scripts come in whole words.
  const whole = words.filter((word) => /([\x80-\xff].?){3}/.test(word));
  if (whole.join("").length <= words.join("").length / 2) return undefined;
  return standardName(chardet.detect(Buffer.from(words.join(" "), "latin1")) ?? "");
}

function toUtf8(bytes: Buffer, encoding: string): Buffer {
  const text = iconv.decode(bytes, encoding);
  const isUtf16 = encoding.startsWith("utf-16");
  const oddByte = isUtf16 && bytes.length % 2 === 1 ? text.length : -1;
  const damage = Math.max(text.search(isUtf16 ? /\p{Cs}/u : /\ufffd/), oddByte);
  if (damage < 0) return Buffer.from(text);
  throw invalidAt(
    lineCounter(text)(damage),
    damage >= text.length - 1
      ? "The file is cut off in the middle of a character."
      : `The text is not valid ${encoding}. Choose its encoding, or save it again as UTF-8.`,
  );
}
