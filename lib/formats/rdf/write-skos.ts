import type { Outline, OutlineTag } from "@/lib/formats/outline/outline";
import { walk } from "@/lib/formats/outline/walk";
import { groupBy, present, unique } from "@/lib/model/collections";
import { allTexts } from "@/lib/model/tags/languages";
import { isIri, LABEL_ROLES, MATCH_TYPES } from "@/lib/model/tags/vocabulary";
import { NAMESPACES } from "./rdf-resources";
import { SCHEME } from "./skos";
import { LABEL_PROPERTIES, NOTE_PROPERTIES } from "./skos-labels";

type Statement = [predicate: string, object: string];

/** JSON's strings are Turtle's too. */
const literal = (text: string, language: string | null = null): string =>
  JSON.stringify(text) + (language ? `@${language}` : "");

const ifSet = (predicate: string, text: string | null): Statement[] =>
  text ? [[predicate, literal(text)]] : [];

function describe(iri: string, statements: Statement[]): string {
  const lines = [...groupBy(statements, ([predicate]) => predicate)].map(
    ([predicate, own]) => ` ;\n  ${predicate} ${unique(own.map(([, object]) => object)).join(", ")}`,
  );
  return `\n<${iri}> a skos:Concept${lines.join("")} .\n`;
}

/** SKOS lets a text be only one kind of label, and an exact match be no broad, narrow or related one. */
function ownStatements(tag: OutlineTag): Statement[] {
  const { labels, notes } = allTexts(tag);
  const byRole = LABEL_ROLES.flatMap((wanted) => labels.filter(({ role }) => role === wanted));
  const strongest = MATCH_TYPES.flatMap((wanted) => tag.matches.filter(({ type }) => type === wanted));
  return [
    ...unique(byRole, ({ text, language }) => literal(text, language)).map(
      ({ role, text, language }): Statement => [`skos:${LABEL_PROPERTIES[role]}`, literal(text, language)],
    ),
    ...ifSet("skos:notation", tag.code),
    ...notes.map(({ type, text, language }): Statement => [
      `skos:${NOTE_PROPERTIES[type]}`,
      literal(text, language),
    ]),
    ...unique(strongest, ({ type, iri }) => `${type === "close"} ${iri}`).map(({ type, iri }): Statement => [
      `skos:${type}Match`,
      `<${iri}>`,
    ]),
  ];
}

function isAbove(tags: readonly OutlineTag[], upper: number, lower: number): boolean {
  const above = new Set([lower]);
  for (const index of above) {
    const { parent, alsoUnder } = present(tags[index]);
    for (const next of parent === null ? alsoUnder : [parent, ...alsoUnder]) above.add(next);
  }
  return above.has(upper);
}

export function* writeSkos({ tags }: Pick<Outline, "tags">): Generator<string> {
  const taken = new Set<string>();
  /** A tag that came from a vocabulary keeps its IRI, unless an earlier tag has it. */
  function claimIri(sourceId: string | null, id: string | number): string {
    const isUsable = sourceId && isIri(sourceId) && !/^(urn:tagtree:|file:)/i.test(sourceId);
    const iri = isUsable && !taken.has(sourceId) ? sourceId : `${NAMESPACES.tagtree}tag:${id}`;
    taken.add(iri);
    return iri;
  }
  const iris = tags.map(({ id, sourceId }, index) => claimIri(sourceId, id ?? index));
  const to =
    (predicate: string) =>
    (index: number): Statement => [predicate, `<${iris[index]}>`];

  for (const prefix of ["skos", "owl", "dct", "tagtree"] as const)
    yield `@prefix ${prefix}: <${NAMESPACES[prefix]}> .\n`;
  yield `\n<${SCHEME}> a skos:ConceptScheme .\n`;
  for (const { tag, index } of walk(tags)) {
    const [iri, home] = [present(iris[index]), tag.parent === null ? [] : [tag.parent]];
    // SKOS forbids a concept to be related to one that is above it.
    const related = tag.related.filter(
      (other) => !isAbove(tags, other, index) && !isAbove(tags, index, other),
    );
    const statedHome: Statement = ["tagtree:home", `<${iris[tag.parent ?? -1] ?? SCHEME}>`];
    yield describe(iri, [
      ...ownStatements(tag),
      ...[...home, ...tag.alsoUnder].map(to("skos:broader")),
      ...related.map(to("skos:related")),
      [tag.parent === null ? "skos:topConceptOf" : "skos:inScheme", `<${SCHEME}>`],
      ...(tag.alsoUnder.length > 0 ? [statedHome] : []),
      ...ifSet("tagtree:kind", tag.kind),
      ...ifSet("tagtree:sourceId", tag.sourceId === iri ? null : tag.sourceId),
    ]);
    for (const [at, { id, sourceId, name }] of tag.replaces.entries()) {
      if (taken.has(`${NAMESPACES.tagtree}tag:${id}`)) continue;
      yield describe(claimIri(sourceId, id ?? `${index}-${at}`), [
        ...ifSet("skos:prefLabel", name),
        ["owl:deprecated", "true"],
        to("dct:isReplacedBy")(index),
      ]);
    }
  }
}
