import { filledLines } from "@/lib/formats/lines";
import { Warnings } from "@/lib/formats/messages";
import { present } from "@/lib/model/collections";
import { readQuoted } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import type { Term, TripleVisitor } from "./rdf";
import { NAMESPACES } from "./rdf-resources";

const { rdf, rdfs, owl, skos, obo, oio, dct } = NAMESPACES;

const TEXTS: Record<string, string> = {
  name: `${rdfs}label`,
  def: `${skos}definition`,
  comment: `${skos}note`,
  is_obsolete: `${owl}deprecated`,
  ...Object.fromEntries(
    ["", "exact_", "related_", "narrow_", "broad_"].map((scope) => [`${scope}synonym`, `${skos}altLabel`]),
  ),
};
const LINKS: Record<string, string> = { is_a: `${rdfs}subClassOf`, replaced_by: `${dct}isReplacedBy` };

export const isObo = (head: string): boolean =>
  /^\s*format-version:/.test(head) || /^\[Term\]\s*\nid:/m.test(head);

const named = (value: string): Term => ({ termType: "NamedNode", value });
const literal = (value: string): Term => ({ termType: "Literal", value });
const termAt = (id: string): Term => named(id.includes("://") ? id : obo + id.replace(":", "_"));

/** Without what follows it: references, modifiers in braces, and a comment. */
function textIn(value: string): string {
  const text = value.startsWith('"')
    ? value.slice(1, (readQuoted(value, 0)?.end ?? 0) - 1)
    : value.replace(/\s(\{[^{}]*\}\s*)?(!\s.*)?$|\s!\s.*/, "");
  return text
    .replace(/\\(.)/g, (_, escaped: string) => ({ n: "\n", t: "\t", W: " " })[escaped] ?? escaped)
    .trim();
}

/** An OBO file's terms, as the statements of OWL classes. */
export function eachOboTriple(source: string, visit: TripleVisitor, warnings: Warnings): void {
  let stanza = "header";
  let term: Term | undefined;
  for (const { text, line } of filledLines(source)) {
    const [, heading] = /^\[(\w+)\]\s*$/.exec(text) ?? [];
    const [, key = "", value = ""] = /^\s*([\w-]+):\s*(.*)/.exec(text) ?? [];
    if (heading) {
      [stanza, term] = [heading, undefined];
      if (stanza !== "Term") warnings.leaveOut(`${stanza} stanzas`);
    } else if (stanza === "Term" && key === "id") {
      term = termAt(textIn(value));
      visit(term, named(`${rdf}type`), named(`${owl}Class`), line);
      visit(term, named(`${oio}id`), literal(textIn(value)), line);
    } else if (term && Object.hasOwn(TEXTS, key))
      visit(term, named(present(TEXTS[key])), literal(textIn(value)), line);
    else if (term && Object.hasOwn(LINKS, key))
      visit(term, named(present(LINKS[key])), termAt(textIn(value)), line);
    else if (stanza === "header" || stanza === "Term")
      warnings.leaveOut(term && key ? `lines of ${quoted(key)}` : "header lines and comments");
  }
}
