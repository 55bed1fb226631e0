import { LOST_LINKS } from "@/lib/formats/messages";
import { addGraph, type GraphNode } from "@/lib/formats/outline/graph";
import { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { groupBy, present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { counted, quoted } from "@/lib/model/words";
import type { Term, TripleVisitor } from "./rdf";
import {
  keyOf,
  NAMESPACES,
  type Property,
  readResources,
  reportUntaken,
  type Resource,
  take,
} from "./rdf-resources";
import { describeResource, originOf } from "./skos-labels";

/** The concept scheme of an export, and the stated home of a root that is also under other tags. */
export const SCHEME = `${NAMESPACES.tagtree}scheme`;

/** Every class is under these, so they say nothing of its place. */
const TOP_CLASSES = [`${NAMESPACES.owl}Thing`, `${NAMESPACES.rdfs}Resource`];

type Resources = Map<string, Resource>;
type Link = { parent: Resource; child: Resource };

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
      (!["group", "scheme"].includes(resource.type ?? "") && resource.values.prefLabel && hasPlace(resource)),
  );
}

/** A thesaurus often declares a few classes to describe itself with. Those are none of its terms. */
function classesAmong(resources: Resource[], concepts: Resource[]): Resource[] {
  const classes = resources.filter(
    ({ term, type }) =>
      type === "class" && term.termType === "NamedNode" && !TOP_CLASSES.includes(term.value),
  );
  if (concepts.length === 0) return classes;
  const isStandard = ({ value }: Term): boolean =>
    [NAMESPACES.skos, NAMESPACES.xl, NAMESPACES.isothes].some((start) => value.startsWith(start));
  const own = classes.filter(({ term, values }) => !isStandard(term) && !values.subClassOf?.some(isStandard));
  return own.length * 20 < concepts.length ? [] : own;
}

const isDeprecated = (resource: Resource | undefined): boolean =>
  take(resource, "deprecated").some(({ value }) => /^(true|1)$/i.test(value.trim()));

/** A deprecated concept lives on in the one that replaces it, if there is one. */
function noteReplacements(
  deprecated: Resource[],
  nodes: Map<Resource, GraphNode>,
  resources: Resources,
  { warnings }: OutlineBuilder,
): void {
  const skipped = deprecated.filter((gone) => {
    let heir: Resource | undefined = gone;
    for (let step = 0; heir && !nodes.has(heir) && step < 10; step++)
      heir = take(heir, "isReplacedBy").map((term) => resources.get(keyOf(term)))[0];
    const name = [...take(gone, "prefLabel"), ...take(gone, "label")][0]?.value.trim() || gone.term.value;
    gone.taken = Object.keys(gone.values) as Property[];
    const details = heir && nodes.get(heir)?.details;
    if (details)
      (details.replaces ??= []).push({ ...originOf(gone), name: name.slice(0, LIMITS.name).toWellFormed() });
    return !details;
  });
  if (skipped[0]) warnings.add(skipped[0].line, `Skipped ${counted(skipped.length, "deprecated concept")}.`);
  warnings.leaveOut("deprecated concepts", skipped.length);
}

/** A member goes under its collection, unless one of its parents is in there too. */
function groupLinks(links: Link[], memberships: Link[]): Link[] {
  const parents = groupBy(links, ({ child }) => child);
  const members = new Map(
    [...groupBy(memberships, ({ parent }) => parent)].map(([group, own]) => [
      group,
      new Set(own.map(({ child }) => child)),
    ]),
  );
  return memberships.filter(
    ({ parent: group, child }) => !parents.get(child)?.some(({ parent }) => members.get(group)?.has(parent)),
  );
}

export function readSkos(
  eachTriple: (visit: TripleVisitor) => void,
  builder: OutlineBuilder,
  { language, groups }: { language: string; groups?: boolean },
): void {
  const { warnings } = builder;
  const resources = readResources(eachTriple, warnings);
  const all = [...resources.values()];
  const concepts = conceptsAmong(all);
  const classes = classesAmong(all, concepts);
  const collections = all.filter(({ type }) => type === "group");
  builder.hasGroups = collections.length > 0;
  const chosen = new Set([...concepts, ...classes, ...(groups ? collections : [])]);
  const wanted = all.filter((resource) => chosen.has(resource));

  const KINDS = {
    class: "classes that describe the vocabulary itself",
    group: "collections, which can be read as tags on request",
    scheme: "concept schemes",
  };
  for (const { term, type } of all.filter((resource) => !chosen.has(resource)))
    if (
      type &&
      type !== "concept" &&
      term.value !== SCHEME &&
      (type !== "class" || term.termType === "NamedNode")
    )
      warnings.leaveOut(KINDS[type]);

  const nodes = new Map<Resource, GraphNode>();
  for (const resource of wanted.filter((one) => !isDeprecated(one)))
    nodes.set(resource, {
      ...describeResource(resource, resources, language, builder),
      line: resource.line,
      alsoUnder: [],
    });
  noteReplacements(wanted.filter(isDeprecated), nodes, resources, builder);

  /** The live concepts that a property of one leads to. */
  const targets = (from: Resource, property: Property, role: string): Resource[] =>
    take(from, property).flatMap((term) => {
      const resource = resources.get(keyOf(term));
      if (resource && nodes.has(resource)) return resource;
      if (term.termType === "BlankNode") {
        warnings.tally(
          from.line,
          `A ${role} without a name, such as an OWL restriction, was left out.`,
          "OWL restrictions and other unnamed parents",
        );
      } else if (!TOP_CLASSES.includes(term.value)) {
        const fault = isDeprecated(resource) ? "is deprecated" : "is not in the file";
        warnings.add(
          from.line,
          `The ${role} ${quoted(term.value)} ${fault}; that link was left out.`,
          LOST_LINKS,
        );
      }
      return [];
    });
  const linksBy = (up: Property[], down: Property): Link[] =>
    [...nodes.keys()].flatMap((resource) => [
      ...up
        .flatMap((property) => targets(resource, property, "parent"))
        .map((parent) => ({ parent, child: resource })),
      ...targets(resource, down, "child").map((child) => ({ parent: resource, child })),
    ]);

  const links = linksBy(classes.length > 0 ? ["broader", "subClassOf"] : ["broader"], "narrower");
  const grouping = groups ? groupLinks(links, linksBy(["memberOf"], "member")) : [];
  for (const [child, own] of groupBy([...links, ...grouping], (link) => link.child)) {
    const parents = own.map((link) => link.parent);
    const [node, broader] = [present(nodes.get(child)), parents.filter(({ type }) => type !== "group")];
    const home = homeOf(child, broader.length > 0 ? broader : parents);
    node.home = home && nodes.get(home);
    node.alsoUnder = parents.map((parent) => present(nodes.get(parent)));
  }
  for (const [resource, node] of nodes)
    node.related = targets(resource, "related", "related concept").map((other) => present(nodes.get(other)));
  addGraph([...nodes.values()], builder.tags);
  reportUntaken(resources, warnings);
}

/** The lowest IRI, unless an export states it: editions of one vocabulary differ in their order. */
function homeOf(child: Resource, parents: Resource[]): Resource | undefined {
  const stated = take(child, "home")[0]?.value;
  if (stated === SCHEME) return undefined;
  const isLower = ({ term: a }: Resource, { term: b }: Resource): boolean =>
    a.termType === "NamedNode" && (b.termType !== "NamedNode" || a.value < b.value);
  return (
    parents.find(({ term }) => term.value === stated) ??
    parents.reduce((home, parent) => (isLower(parent, home) ? parent : home))
  );
}
