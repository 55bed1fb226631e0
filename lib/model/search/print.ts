import { printPath, quote } from "@/lib/model/tags/path-text";
import type { Query, Term } from "./query";
import { tokenize } from "./tokens";

/** Leaves a value bare where it would read back as itself. */
function withPrefix(prefix: string, type: string, value: string): string {
  const [token] = tokenize(prefix + value);
  const bare = token?.type === type && token.value === value && !token.quoted;
  return prefix + (bare ? value : quote(value));
}

function printTerm(term: Term): string {
  if (term.type === "text") return withPrefix("", "text", term.text);
  if (term.type === "field") return withPrefix(`${term.field}:`, term.field, term.value);
  const prefix = term.direct ? "#=" : "#";
  const path = printPath(term.path);
  if (term.path.length > 1) return prefix + quote(path);
  if (term.rooted) return prefix + quote(`> ${path}`);
  return path === term.path[0] ? withPrefix(prefix, prefix, path) : prefix + quote(path);
}

const BINDING = { or: 0, and: 1, not: 2 };

export function printQuery(query: Query): string {
  const inside = (part: Query, outer: keyof typeof BINDING): string =>
    "parts" in part && BINDING[part.type] <= BINDING[outer] ? `(${printQuery(part)})` : printQuery(part);
  if ("part" in query) return `-${inside(query.part, "not")}`;
  if (!("parts" in query)) return printTerm(query);
  return query.parts.map((part) => inside(part, query.type)).join(query.type === "or" ? " or " : " ");
}
