import jsonld from "jsonld";
import { valueOf, wholeJson } from "@/lib/formats/json/json-records";
import { reasonOf } from "@/lib/formats/messages";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { BASE_IRI, type Term, type TripleVisitor } from "./rdf";
import { NAMESPACES } from "./rdf-resources";

type Node = Record<string, unknown>;

export const isJsonLd = (head: string): boolean =>
  /^\s*[{[]/.test(head) && /"@(context|graph|id)"\s*:/.test(head);

async function expand(utf8: Buffer): Promise<Node[]> {
  let remote: string | undefined;
  const documentLoader = (url: string): Promise<never> => {
    remote = url;
    return Promise.reject(new Error("Nothing is fetched."));
  };
  const document = valueOf(wholeJson(utf8));
  try {
    if (!document || typeof document !== "object") throw new Error("It is no object or list");
    return await jsonld.expand(document, { base: BASE_IRI, documentLoader });
  } catch (error) {
    throw new Refusal(
      "invalid",
      remote
        ? `The file is JSON-LD whose context is at ${quoted(remote)}, and Tagtree fetches nothing. Paste that context into the file, or take its Turtle edition.`
        : `The JSON-LD is malformed: ${reasonOf(error)}.`,
    );
  }
}

/** Its statements have no lines. */
export async function jsonLdTriples(utf8: Buffer): Promise<(visit: TripleVisitor) => void> {
  const top = await expand(utf8);
  const named = (value: string): Term => ({
    termType: value.startsWith("_:") ? "BlankNode" : "NamedNode",
    value,
  });
  let blanks = 0;

  function termOf(node: Node, visit: TripleVisitor): Term {
    if ("@value" in node)
      return {
        termType: "Literal",
        value: String(node["@value"]),
        language: node["@language"] as string | undefined,
      };
    const subject = named((node["@id"] as string | undefined) ?? `_:unnamed${blanks++}`);
    const termsOf = (nodes: unknown): Term[] =>
      (nodes as Node[]).flatMap((one) => (one["@list"] ? termsOf(one["@list"]) : termOf(one, visit)));
    for (const [key, value] of Object.entries(node)) {
      if (key === "@type")
        for (const type of value as string[]) visit(subject, named(`${NAMESPACES.rdf}type`), named(type), 0);
      else if (key === "@graph" || key === "@included") termsOf(value);
      else if (key === "@reverse")
        for (const [predicate, others] of Object.entries(value as Node))
          for (const other of termsOf(others)) visit(other, named(predicate), subject, 0);
      else if (!key.startsWith("@"))
        for (const object of termsOf(value)) visit(subject, named(key), object, 0);
    }
    return subject;
  }
  return (visit) => top.forEach((node) => termOf(node, visit));
}
