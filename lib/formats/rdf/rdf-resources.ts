import { tooLargeAt, Warnings } from "@/lib/formats/messages";
import { checkTagCount } from "@/lib/formats/outline/tag-builder";
import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { counted } from "@/lib/model/words";
import type { Term, TripleVisitor } from "./rdf";

export const NAMESPACES = {
  skos: "http://www.w3.org/2004/02/skos/core#",
  /** For what SKOS has no word for. */
  tagtree: "urn:tagtree:",
  xl: "http://www.w3.org/2008/05/skos-xl#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  dct: "http://purl.org/dc/terms/",
  dc: "http://purl.org/dc/elements/1.1/",
  obo: "http://purl.obolibrary.org/obo/",
  oio: "http://www.geneontology.org/formats/oboInOwl#",
  isothes: "http://purl.org/iso25964/skos-thes#",
};
const { skos, tagtree, xl, rdf, rdfs, owl, dct, dc, obo, oio, isothes } = NAMESPACES;

/** The properties that are kept, and the predicates that give them. */
const PROPERTIES = {
  prefLabel: [`${skos}prefLabel`, `${xl}prefLabel`],
  altLabel: [
    `${skos}altLabel`,
    `${xl}altLabel`,
    `${obo}IAO_0000118`,
    ...["Exact", "Related", "Narrow", "Broad"].map((scope) => `${oio}has${scope}Synonym`),
  ],
  hiddenLabel: [`${skos}hiddenLabel`, `${xl}hiddenLabel`],
  notation: [`${skos}notation`, `${oio}id`],
  title: [`${dct}title`],
  label: [`${rdfs}label`],
  /** The text of a label or definition that is a resource of its own. */
  text: [`${xl}literalForm`, `${rdf}value`],
  definition: [`${skos}definition`, `${obo}IAO_0000115`],
  comment: [`${rdfs}comment`, `${dct}description`, `${dc}description`],
  scopeNote: [`${skos}scopeNote`],
  example: [`${skos}example`, `${obo}IAO_0000112`],
  historyNote: [`${skos}historyNote`],
  editorialNote: [`${skos}editorialNote`, `${obo}IAO_0000116`],
  changeNote: [`${skos}changeNote`],
  note: [`${skos}note`],
  related: [`${skos}related`],
  exactMatch: [`${skos}exactMatch`],
  closeMatch: [`${skos}closeMatch`],
  broadMatch: [`${skos}broadMatch`],
  narrowMatch: [`${skos}narrowMatch`],
  relatedMatch: [`${skos}relatedMatch`],
  member: [`${skos}member`, `${isothes}subGroup`],
  memberOf: [`${isothes}superGroup`],
  isReplacedBy: [`${dct}isReplacedBy`, `${obo}IAO_0100001`],
  /** Other than the types that decide what a resource is. */
  type: [`${rdf}type`],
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
  [`${skos}ConceptScheme`, "scheme"],
  [`${isothes}ConceptGroup`, "group"],
  [`${skos}Collection`, "group"],
  [`${skos}OrderedCollection`, "group"],
]);

/** The tree itself says these. */
const IMPLIED = ["inScheme", "topConceptOf", "hasTopConcept", "broaderTransitive", "narrowerTransitive"].map(
  (name) => skos + name,
);

const LONGEST_IRI = LIMITS.iri;
const MAX_STATEMENTS = 10 * LIMITS.tags;
/** What a text costs besides its characters. */
const TEXT_SIZE = 50;

export interface Resource {
  term: Term;
  line: number;
  type?: "concept" | "class" | "group" | "scheme";
  values: Partial<Record<Property, Term[]>>;
  /** The properties that have been read. The others are reported as left out. */
  taken?: Property[];
}

export const keyOf = ({ termType, value }: Term): string => (termType === "BlankNode" ? `_:${value}` : value);

export function take(resource: Resource | undefined, property: Property): Term[] {
  const values = resource?.values[property];
  if (resource && values && !resource.taken?.includes(property)) (resource.taken ??= []).push(property);
  return values ?? [];
}

function shortIri(iri: string): string {
  const [prefix, namespace = ""] =
    Object.entries(NAMESPACES).find(([, start]) => iri.startsWith(start)) ?? [];
  return prefix ? `${prefix}:${iri.slice(namespace.length)}` : iri.slice(-80).toWellFormed();
}

export function reportUntaken(resources: Map<string, Resource>, warnings: Warnings): void {
  for (const { values, taken } of resources.values())
    for (const [property, terms] of Object.entries(values) as [Property, Term[]][])
      if (!taken?.includes(property))
        warnings.leaveOut(`statements of ${shortIri(present(PROPERTIES[property][0]))}`, terms.length);
}

/** What the file says of each resource, by `keyOf`, in the order in which it describes them. */
export function readResources(
  eachTriple: (visit: TripleVisitor) => void,
  warnings: Warnings,
): Map<string, Resource> {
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

  eachTriple((subject, predicate, object, line) => {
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
    if (property && !type) {
      (resourceOf(subject, line).values[property] ??= []).push(object);
    } else if (type) {
      const resource = resourceOf(subject, line);
      if (resource.type === "concept") return;
      resource.type = type;
      if (type === "concept") checkTagCount(++concepts, line);
    } else if (!IMPLIED.includes(predicate.value))
      warnings.leaveOut(`statements of ${shortIri(predicate.value)}`);
  });
  checkSharedTexts(resources);
  return resources;
}

/** The texts of a label or note that is a resource of its own. Some editors give a note a title and a comment instead. */
export function textsOf(term: Term, resources: Map<string, Resource>): Term[] {
  const resource = resources.get(keyOf(term));
  take(resource, "type");
  if (resource?.values.text) return take(resource, "text");
  const parts = [...take(resource, "title"), ...take(resource, "comment")];
  return parts[0] ? [{ ...parts[0], value: parts.map(({ value }) => value).join(": ") }] : [];
}

/** Such a resource is written once, but paid for by each concept that points to it. */
function checkSharedTexts(resources: Map<string, Resource>): void {
  let size = 0;
  for (const { values, line } of resources.values()) {
    for (const term of Object.entries(values).flatMap(([property, terms]) =>
      /label|note|definition|example|comment/i.test(property) ? terms : [],
    )) {
      if (term.termType === "Literal") continue;
      const { text = [], title = [], comment = [] } = resources.get(keyOf(term))?.values ?? {};
      for (const { value } of [...text, ...title, ...comment]) size += value.length + TEXT_SIZE;
      if (size > LIMITS.unpackedBytes)
        throw tooLargeAt(line, "The labels and definitions that concepts share expand to more than 200 MB.");
    }
  }
}
