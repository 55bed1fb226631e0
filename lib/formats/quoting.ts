import { quote, readQuoted } from "@/lib/model/tags/path-text";

/** Quotes count only around the whole text. */
export function unquote(text: string): string {
  const inQuotes = text.startsWith('"') ? readQuoted(text, 0) : null;
  return inQuotes?.end === text.length ? inQuotes.value : text;
}

/** The text with what stands in quotes blanked out, for finding the syntax around it. `12" vinyl` opens no quote. */
export const maskQuoted = (text: string): string =>
  text.replace(/(?<![\p{L}\p{N}])"(?:[^"\\]|\\.)*("?)/gu, (part, closing) =>
    closing ? "_".repeat(part.length) : part,
  );

/** People part the values in a cell in many ways; the first of these that occurs is the separator. */
const SEPARATORS = ["\n", "|", ";", ","];

export function splitValues(cell: string): string[] {
  const masked = maskQuoted(cell);
  const separator = SEPARATORS.find((candidate) => masked.includes(candidate)) ?? "\n";
  let end = -1;
  return masked
    .split(separator)
    .map(({ length }) => cell.slice(end + 1, (end += length + 1)).trim())
    .filter(Boolean);
}

export const printValues = (values: readonly string[]): string =>
  values.map((value) => (/["|;,]/.test(value) ? quote(value) : value)).join(", ");

/** A list as a program prints it: `["a", "b"]` or `['a', 'b']`. */
export function listIn(cell: string): string[] | undefined {
  const text = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
  if (
    !/^\[(["'][^]*["'],?)?\s*\]$/.test(cell.replace(/^\[\s+/, "[")) ||
    !/^\[[\s,]*\]$/.test(cell.replace(text, ""))
  )
    return undefined;
  return (cell.match(text) ?? []).map((entry) => {
    try {
      return JSON.parse(entry) as string;
    } catch {
      return entry.slice(1, -1).replace(/\\(.)/g, "$1");
    }
  });
}
