import { tidy } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";

// The one quoting rule of the tag box, search and line-based files.

export const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** Reads the quoted text that opens at `start`; null when it never closes. */
export function readQuoted(text: string, start: number): { value: string; end: number } | null {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') {
      return { value: text.slice(start + 1, at).replace(/\\(["\\])/g, "$1"), end: at + 1 };
    }
  }
  return null;
}

/** A `>` parts levels only with white space around it, so `a->b` is a name. */
const LEVEL = /(?<=^|\s)>(?=\s|$)/g;
const LEVEL_OR_ENTRY = new RegExp(`${LEVEL.source}|[,\\n]`, "g");

/** `syntax` matches the further names that the caller's own notation would misread. */
export function printPath(path: readonly string[], syntax?: RegExp): string {
  const awkward = (name: string): boolean =>
    name.startsWith('"') || name.search(LEVEL) >= 0 || (syntax !== undefined && name.search(syntax) >= 0);
  return path.map((name) => (awkward(name) ? quote(name) : name)).join(" > ");
}

/** The first few of some paths, to end a sentence with. */
export function printPaths(paths: readonly (readonly string[])[]): string {
  const shown = paths.slice(0, 10).map((path) => printPath(path));
  return shown.join("; ") + (paths.length > shown.length ? "; …" : ".");
}

/** A path as an entry of a comma-separated list. */
export const printEntry = (path: readonly string[]): string => printPath(path, /,/);

interface Part {
  name: string;
  /** Where the separator after the name stands, or the text's length. */
  end: number;
}

/** Quotes count only around a whole name, so `12" vinyl` needs none. */
function* parts(text: string, separator: RegExp): Generator<Part> {
  const next = (from: number): number => {
    separator.lastIndex = from;
    return separator.exec(text)?.index ?? text.length;
  };
  for (let start = 0; start <= text.length;) {
    let end = next(start);
    let name = text.slice(start, end).trim();
    const inQuotes = name.startsWith('"') ? readQuoted(text, text.indexOf('"', start)) : null;
    if (inQuotes && !text.slice(inQuotes.end, next(inQuotes.end)).trim()) {
      name = inQuotes.value;
      end = next(inQuotes.end);
    }
    yield { name: tidy(name), end };
    start = end + 1;
  }
}

/** The names of a path that may still be being typed: any of them can be empty. */
export const splitPath = (text: string): string[] => [...parts(text, LEVEL)].map((part) => part.name);

export function parsePath(text: string): string[] {
  const path = splitPath(text);
  if (path.includes("")) throw new Refusal("invalid", `The path ${quoted(text.trim())} has an empty name.`);
  return path;
}

/** Cuts a list at commas and line ends. Each entry is the text of one path; the last may be empty. */
export function splitEntries(text: string): string[] {
  const entries: string[] = [];
  let start = 0;
  for (const { end } of parts(text, LEVEL_OR_ENTRY)) {
    if (text[end] === ">") continue;
    entries.push(text.slice(start, end).trimStart());
    start = end + 1;
  }
  return entries;
}
