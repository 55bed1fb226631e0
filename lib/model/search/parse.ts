import { hostOf } from "@/lib/model/items/address";
import { LIMITS } from "@/lib/model/limits";
import { checkText, tidy } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { splitPath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { allOf, IS_VALUES, type Field, type Query, type Span, type Term } from "./query";
import { tokenize, type Token } from "./tokens";

/** A refusal that points at a place in the query. */
export function refuseAt(span: Span | undefined, problem: string): Refusal {
  if (!span) return new Refusal("invalid", `${problem}.`);
  const { start, end } = span;
  return new Refusal("invalid", `${problem} (at character ${start + 1}).`, { span: { start, end } });
}

/** The instant, in UTC, at which a year, month or day begins, and that at which it is over. */
export function periodOf(date: string): { from: Date; until: Date } | null {
  if (!/^[1-9]\d{3}(-\d\d){0,2}$/.test(date)) return null;
  const [year = 0, month, day] = date.split("-").map(Number);
  const from = new Date(Date.UTC(year, (month ?? 1) - 1, day ?? 1));
  if (!from.toISOString().startsWith(date)) return null;
  const until = day ? Date.UTC(year, (month ?? 1) - 1, day + 1) : Date.UTC(year, month ?? 12);
  return { from, until: new Date(until) };
}

export const siteOf = (text: string): string | undefined =>
  hostOf(text.includes("://") ? text : `http://${text.replace(/^\*?\./, "")}`);

function tagTerm(token: Token, span: Span): Term {
  const names = token.quoted ? splitPath(token.value) : [tidy(token.value)];
  const rooted = names.length > 1 && names[0] === "";
  const path = rooted ? names.slice(1) : names;
  if (path.includes("")) throw refuseAt(span, "A tag's name is missing");
  return { type: "tag", path, rooted: rooted || path.length > 1, direct: token.type === "#=", span };
}

function fieldTerm(field: Field, value: string, span: Span): Term {
  if (!value.trim()) throw refuseAt(span, `${field}: needs a value`);
  if (field === "is" && !IS_VALUES.some((known) => known === value.toLowerCase())) {
    throw refuseAt(span, `is: takes ${IS_VALUES.map(quoted).join(", ")}, not ${quoted(value)}`);
  }
  if (field === "site" && !siteOf(value))
    throw refuseAt(span, `site: takes a host such as example.org, not ${quoted(value)}`);
  if ((field === "before" || field === "after") && !periodOf(value)) {
    throw refuseAt(span, `${field}: takes a date such as 2024-05-31, 2024-05 or 2024, not ${quoted(value)}`);
  }
  return { type: "field", field, value, span };
}

/** `not` binds tightest, then `and`, which may be left out, then `or`. */
export function parseQuery(text: string): Query {
  const tokens = tokenize(checkText(text, "query", LIMITS.query));
  let at = 0;
  const take = (type: Token["type"]): boolean => tokens[at]?.type === type && ++at > 0;

  function alternatives(depth: number): Query {
    const parts = [conditions(depth)];
    while (take("or")) parts.push(conditions(depth));
    return parts.length > 1 ? { type: "or", parts } : allOf(parts);
  }

  function conditions(depth: number): Query {
    const parts = [condition(depth)];
    while (take("and") || ![undefined, "or", ")"].includes(tokens[at]?.type)) parts.push(condition(depth));
    return allOf(parts);
  }

  function condition(depth: number): Query {
    const token = tokens[at++];
    if (!token) throw refuseAt(tokens.at(-1), "The query stops short: something must follow this");
    const span = { start: token.start, end: token.end };
    if (depth > LIMITS.queryNesting) throw refuseAt(span, `A query can nest ${LIMITS.queryNesting} deep`);
    if (token.unclosed) throw refuseAt(span, "This quote is never closed");
    switch (token.type) {
      case "not":
        return { type: "not", part: condition(depth + 1) };
      case "(": {
        const inner = alternatives(depth + 1);
        if (!take(")")) throw refuseAt(span, "This parenthesis is never closed");
        return inner;
      }
      case ")":
      case "and":
      case "or":
        throw refuseAt(span, `A tag or a word must come before ${quoted(token.type)}`);
      case "#":
      case "#=":
        return tagTerm(token, span);
      case "text":
        if (!token.value.trim()) throw refuseAt(span, "These quotes are empty");
        return { type: "text", text: token.value, span };
      default:
        return fieldTerm(token.type, token.value, span);
    }
  }

  if (tokens.length === 0) return allOf([]);
  const query = alternatives(0);
  if (at < tokens.length) throw refuseAt(tokens[at], "This parenthesis was never opened");
  return query;
}

/** For text that may still be being typed. */
export function parseIfValid(text: string): Query | undefined {
  try {
    return parseQuery(text);
  } catch {
    return undefined;
  }
}
