import { tooLargeAt } from "@/lib/formats/messages";
import { checkTagCount } from "@/lib/formats/outline/tag-builder";
import { LIMITS } from "@/lib/model/limits";
import { counted } from "@/lib/model/words";
import { eachTriple, type Term } from "./rdf";

export const NAMESPACES = {
  skos: "http://www.w3.org/2004/02/skos/core#",
  /** For what SKOS has no word for. */
  tagtree: "urn:tagtree:",
  xl: "http://www.w3.org/2008/05/skos-xl#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
};
const { skos, tagtree, xl, rdf, rdfs, owl } = NAMESPACES;

/** The properties that are kept, and the predicates that give them. */
const PROPERTIES = {
  prefLabel: [`${skos}prefLabel`, `${xl}prefLabel`],
  altLabel: [`${skos}altLabel`, `${skos}hiddenLabel`, `${xl}altLabel`, `${xl}hiddenLabel`],
  label: [`${rdfs}label`],
  /** The text of a label or definition that is a resource of its own. */
  text: [`${xl}literalForm`, `${rdf}value`],
  definition: [`${skos}definition`],
  comment: [`${rdfs}comment`],
  broader: [`${skos}broader`],
  narrower: [`${skos}narrower`],
  subClassOf: [`${rdfs}subClassOf`],
  deprecated: [`${owl}deprecated`],
  home: [`${tagtree}home`],
  kind: [`${tagtree}kind`],
  sourceId: [`${tagtree}sourceId`],
};
export type Property = keyof typeof PROPERTIES;

const PROPERTY_BY_IRI = new Map(
  Object.entries(PROPERTIES).flatMap(([property, iris]) => iris.map((iri) => [iri, property as Property])),
);
const TYPES = new Map<string, Resource["type"]>([
  [`${skos}Concept`, "concept"],
  [`${owl}Class`, "class"],
  [`${rdfs}Class`, "class"],
  [`${skos}ConceptScheme`, "group"],
  [`${skos}Collection`, "group"],
  [`${skos}OrderedCollection`, "group"],
]);

const LONGEST_IRI = 2_000;
const MAX_STATEMENTS = 10 * LIMITS.tags;
/** What a text costs besides its characters. */
const TEXT_SIZE = 50;

export interface Resource {
  term: Term;
  line: number;
  type?: "concept" | "class" | "group";
  values: Partial<Record<Property, Term[]>>;
}

export const keyOf = ({ termType, value }: Term): string => (termType === "BlankNode" ? `_:${value}` : value);

/** What the file says of each resource, by `keyOf`, in the order in which it describes them. */
export function readResources(source: string): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  let concepts = 0;
  let statements = 0;

  function resourceOf(term: Term, line: number): Resource {
    if (++statements > MAX_STATEMENTS) {
      throw tooLargeAt(line, `The file has more than ${counted(MAX_STATEMENTS, "label")}, types and links.`);
    }
    const resource = resources.get(keyOf(term)) ?? { term, line, values: {} };
    resources.set(keyOf(term), resource);
    return resource;
  }

  eachTriple(source, (subject, predicate, object, line) => {
    // A long prefix would otherwise be paid for at each of its uses.
    if (
      [subject, predicate, object].some(
        (term) => term.termType === "NamedNode" && term.value.length > LONGEST_IRI,
      )
    ) {
      throw tooLargeAt(line, `An IRI is longer than ${counted(LONGEST_IRI, "character")}.`);
    }
    const property = PROPERTY_BY_IRI.get(predicate.value);
    const type = predicate.value === `${rdf}type` ? TYPES.get(object.value) : undefined;
    if (property) {
      (resourceOf(subject, line).values[property] ??= []).push(object);
    } else if (type) {
      const resource = resourceOf(subject, line);
      if (resource.type === "concept") return;
      resource.type = type;
      if (type === "concept") checkTagCount(++concepts, line);
    }
  });
  checkSharedTexts(resources);
  return resources;
}

/** The texts of a label or definition that is a resource of its own. */
export const textsOf = (term: Term, resources: Map<string, Resource>): Term[] =>
  resources.get(keyOf(term))?.values.text ?? [];

/** Such a resource is written once, but paid for by each concept that points to it. */
function checkSharedTexts(resources: Map<string, Resource>): void {
  let size = 0;
  for (const { values, line } of resources.values()) {
    for (const term of Object.values(values).flat()) {
      if (term.termType === "Literal") continue;
      for (const { value } of textsOf(term, resources)) size += value.length + TEXT_SIZE;
      if (size > LIMITS.unpackedBytes)
        throw tooLargeAt(line, "The labels and definitions that concepts share expand to more than 200 MB.");
    }
  }
}
