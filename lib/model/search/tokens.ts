import { readQuoted } from "@/lib/model/tags/path-text";
import { FIELDS, type Field, type Span } from "./query";

export const KEYWORDS = ["and", "or", "not"] as const;

export interface Token extends Span {
  type: "(" | ")" | (typeof KEYWORDS)[number] | "text" | "#" | "#=" | Field;
  /** What follows the prefix, without its quotes. */
  value: string;
  quoted: boolean;
  /** A quote that is still open at the end of the text. */
  unclosed: boolean;
}

const PREFIX = new RegExp(`#=?|(${FIELDS.join("|")}):`, "iy");
const CURLY_QUOTED = /[“„]([^“”]*)[“”]/y;
const BARE = /[^\s()]*/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A phone's keyboard types these for straight quotes. They know no escapes. */
function readCurlyQuoted(text: string, from: number): { value: string; end: number } | null {
  const value = matchAt(CURLY_QUOTED, text, from)?.[1];
  return value === undefined ? null : { value, end: CURLY_QUOTED.lastIndex };
}

function readToken(text: string, start: number): Token {
  const plain = { start, end: start + 1, value: "", quoted: false, unclosed: false };
  const first = text[start];
  if (first === "(" || first === ")") return { ...plain, type: first };
  if (first === "-" && /[^\s)]/.test(text[start + 1] ?? " ")) return { ...plain, type: "not" };

  const prefix = matchAt(PREFIX, text, start);
  const type = (prefix?.[1]?.toLowerCase() ?? prefix?.[0] ?? "text") as Token["type"];
  const from = start + (prefix?.[0].length ?? 0);
  if (/["“„]/.test(text.charAt(from))) {
    const inQuotes = text[from] === '"' ? readQuoted(text, from) : readCurlyQuoted(text, from);
    const { value, end } = inQuotes ?? { value: text.slice(from + 1), end: text.length };
    return { type, start, end, value, quoted: true, unclosed: !inQuotes };
  }
  const value = matchAt(BARE, text, from)?.[0] ?? "";
  const keyword = prefix ? undefined : KEYWORDS.find((word) => word === value.toLowerCase());
  return { ...plain, type: keyword ?? type, end: from + value.length, value };
}

/** Accepts any text, so that completion can work on a query that is half typed. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text.charAt(at))) at++;
    else {
      const token = readToken(text, at);
      tokens.push(token);
      at = token.end;
    }
  }
  return tokens;
}
