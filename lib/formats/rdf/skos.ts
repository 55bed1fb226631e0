import { addGraph, type GraphNode } from "@/lib/formats/outline/graph";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { walk } from "@/lib/formats/outline/walk";
import { groupBy, present } from "@/lib/model/collections";
import { counted, quoted } from "@/lib/model/words";
import type { Term } from "./rdf";
import { keyOf, NAMESPACES, readResources, type Resource } from "./rdf-resources";
import { describeResource } from "./skos-labels";

/** The concept scheme of an export, and the stated home of a root that is also under other tags. */
const SCHEME = `${NAMESPACES.tagtree}scheme`;
/** Every class is under these, so they say nothing of its place. */
const TOP_CLASSES = [`${NAMESPACES.owl}Thing`, `${NAMESPACES.rdfs}Resource`];

/** Some vocabularies state no types; a label and a place in the hierarchy say as much. */
function conceptsAmong(resources: Resource[]): Resource[] {
  const relativesOf = ({ values }: Resource): Term[] => [
    ...(values.broader ?? []),
    ...(values.narrower ?? []),
  ];
  const relatives = new Set(resources.flatMap(relativesOf).map(keyOf));
  const hasPlace = (resource: Resource): boolean =>
    relativesOf(resource).length > 0 || relatives.has(keyOf(resource.term));
  return resources.filter(
    (resource) =>
      resource.type === "concept" ||
      (resource.type !== "group" && resource.values.prefLabel && hasPlace(resource)),
  );
}

const isNamedClass = ({ term, type }: Resource): boolean =>
  type === "class" && term.termType === "NamedNode" && !TOP_CLASSES.includes(term.value);

const isDeprecated = (resource: Resource | undefined): boolean =>
  resource?.values.deprecated?.some(({ value }) => /^(true|1)$/i.test(value.trim())) ?? false;

export function readSkos(source: string, builder: OutlineBuilder, language: string): void {
  const resources = readResources(source);
  const concepts = conceptsAmong([...resources.values()]);
  const wanted = concepts.length > 0 ? concepts : [...resources.values()].filter(isNamedClass);

  const deprecated = wanted.filter(isDeprecated);
  if (deprecated[0])
    builder.warnings.add(deprecated[0].line, `Skipped ${counted(deprecated.length, "deprecated concept")}.`);

  const nodes = new Map<Resource, GraphNode>();
  for (const resource of wanted) {
    if (isDeprecated(resource)) continue;
    nodes.set(resource, {
      ...describeResource(resource, resources, language, builder),
      line: resource.line,
      alsoUnder: [],
    });
  }

  function find(term: Term, role: "parent" | "child", line: number): Resource[] {
    const resource = resources.get(keyOf(term));
    if (resource && nodes.has(resource)) return [resource];
    if (term.termType === "BlankNode") {
      builder.warnings.tally(line, `A ${role} without a name, such as an OWL restriction, was left out.`);
    } else if (!TOP_CLASSES.includes(term.value)) {
      const fault = isDeprecated(resource) ? "is deprecated" : "is not in the file";
      builder.warnings.add(line, `The ${role} ${quoted(term.value)} ${fault}; that link was left out.`);
    }
    return [];
  }

  const links = [...nodes.keys()].flatMap((resource) => {
    const { values, line } = resource;
    const above = (concepts.length > 0 ? values.broader : values.subClassOf) ?? [];
    return [
      ...above.flatMap((term) => find(term, "parent", line)).map((parent) => ({ parent, child: resource })),
      ...(values.narrower ?? [])
        .flatMap((term) => find(term, "child", line))
        .map((child) => ({ parent: resource, child })),
    ];
  });
  for (const [child, own] of groupBy(links, (link) => link.child)) {
    const parents = own.map((link) => link.parent);
    const node = present(nodes.get(child));
    const home = homeOf(child, parents);
    node.home = home && nodes.get(home);
    node.alsoUnder = parents.map((parent) => present(nodes.get(parent)));
  }
  addGraph([...nodes.values()], builder.tags);
}

/** The lowest IRI, unless an export states it: editions of one vocabulary differ in their order. */
function homeOf(child: Resource, parents: Resource[]): Resource | undefined {
  const stated = child.values.home?.[0]?.value;
  if (stated === SCHEME) return undefined;
  const isLower = ({ term: a }: Resource, { term: b }: Resource): boolean =>
    a.termType === "NamedNode" && (b.termType !== "NamedNode" || a.value < b.value);
  return (
    parents.find(({ term }) => term.value === stated) ??
    parents.reduce((home, parent) => (isLower(parent, home) ? parent : home))
  );
}

export function* writeSkos({ tags }: Outline): Generator<string> {
  const iris = irisOf(tags);
  const iriOf = (index: number): string => `<${iris[index]}>`;
  const scheme = `<${SCHEME}>`;
  // JSON's strings are Turtle's too.
  const literals = (...texts: (string | null)[]): string[] =>
    texts.filter(Boolean).map((text) => JSON.stringify(text));

  yield `@prefix skos: <${NAMESPACES.skos}> .\n@prefix tagtree: <${NAMESPACES.tagtree}> .\n`;
  yield `\n${scheme} a skos:ConceptScheme .\n`;
  for (const { tag, index } of walk(tags)) {
    const home = tag.parent === null ? [] : [iriOf(tag.parent)];
    const statements = Object.entries({
      "skos:prefLabel": literals(tag.name),
      "skos:altLabel": tag.synonyms.flatMap((synonym) => literals(synonym)),
      "skos:definition": literals(tag.description),
      "skos:broader": [...home, ...tag.alsoUnder.map(iriOf)],
      [tag.parent === null ? "skos:topConceptOf" : "skos:inScheme"]: [scheme],
      "tagtree:home": tag.alsoUnder.length > 0 ? [home[0] ?? scheme] : [],
      "tagtree:kind": literals(tag.kind),
      "tagtree:sourceId": literals(tag.sourceId === iris[index] ? null : tag.sourceId),
    }).flatMap(([predicate, objects]) =>
      objects.length > 0 ? ` ;\n  ${predicate} ${objects.join(", ")}` : [],
    );
    yield `\n${iriOf(index)} a skos:Concept${statements.join("")} .\n`;
  }
}

/** A tag that came from a vocabulary keeps its IRI, unless an earlier tag has it. */
function irisOf(tags: Outline["tags"]): string[] {
  const taken = new Set<string>();
  return tags.map(({ id, sourceId }, index) => {
    const isUsable =
      sourceId && /^(?!urn:tagtree:|file:)[a-z][a-z\d+.-]*:[^\s\p{Cc}<>"{}|^`\\]+$/iu.test(sourceId);
    const iri = isUsable && !taken.has(sourceId) ? sourceId : `${NAMESPACES.tagtree}tag:${id ?? index}`;
    taken.add(iri);
    return iri;
  });
}
