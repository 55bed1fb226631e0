import { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import type { ReadDetails } from "@/lib/formats/outline/tag-builder";
import { unique } from "@/lib/model/collections";
import { entryKey } from "@/lib/model/fields";
import { tidy } from "@/lib/model/names";
import { wordingOf } from "@/lib/model/tags/languages";
import {
  cleanLanguage,
  type InLanguage,
  LABEL_ROLES,
  MATCH_TYPES,
  NOTE_TYPES,
  type Replaced,
  type TagNote,
} from "@/lib/model/tags/vocabulary";
import { BASE_IRI } from "./rdf";
import { keyOf, NAMESPACES, type Property, type Resource, take, textsOf } from "./rdf-resources";

export const NOTE_PROPERTIES = {
  definition: "definition",
  scope: "scopeNote",
  example: "example",
  history: "historyNote",
  editorial: "editorialNote",
  change: "changeNote",
  note: "note",
} as const satisfies Record<TagNote["type"], Property>;

export const LABEL_PROPERTIES = { name: "prefLabel", synonym: "altLabel", hidden: "hiddenLabel" } as const;

/** Where a resource came from: its id, if Tagtree wrote it, and else its IRI. */
export function originOf(resource: Resource): Pick<Replaced, "id" | "sourceId"> {
  const { term } = resource;
  const hasOwnIri = term.termType === "NamedNode" && !term.value.startsWith(NAMESPACES.tagtree);
  return {
    id: /^urn:tagtree:tag:([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/.exec(term.value)?.[1] ?? null,
    sourceId: take(resource, "sourceId")[0]?.value ?? (hasOwnIri ? term.value.replace(BASE_IRI, "") : null),
  };
}

/** The name and details of a concept or class in the wanted language. */
export function describeResource(
  resource: Resource,
  resources: Map<string, Resource>,
  wanted: string,
  { languages, warnings }: OutlineBuilder,
): { name: string; details: ReadDetails } {
  const { term, line, type, values } = resource;
  const texts = (property: Property): InLanguage[] =>
    take(resource, property)
      .flatMap((value) => {
        const found = value.termType === "Literal" ? [value] : textsOf(value, resources);
        return found.length > 0 || value.termType !== "NamedNode" || /label/i.test(property)
          ? found
          : [value];
      })
      .flatMap(({ value: text, language = "" }) =>
        text.trim()
          ? {
              text,
              language: warnings.unlessRefused(line, "language tags", () => cleanLanguage(language)) ?? null,
            }
          : [],
      );

  const labels = LABEL_ROLES.flatMap((role) =>
    texts(role === "name" && !values.prefLabel ? "label" : LABEL_PROPERTIES[role]).map(
      ({ text, language }) => ({ role, text: tidy(text), language }),
    ),
  );
  for (const { role, language } of labels)
    if (role === "name" && language) languages.add(language.toLowerCase());
  if (!labels.some(({ role }) => role === "name"))
    warnings.tally(line, "A concept has no label, so the end of its IRI became its name.");

  const commentsDefine = type !== "concept" && !values.definition;
  const notes = [
    ...NOTE_TYPES.flatMap((kind) => texts(NOTE_PROPERTIES[kind]).map((text) => ({ type: kind, ...text }))),
    ...texts("comment").map((text) => ({
      type: commentsDefine ? ("definition" as const) : ("note" as const),
      ...text,
    })),
  ];
  const [code, ...otherCodes] = take(resource, "notation");
  warnings.leaveOut("further notations of one concept", otherCodes.length);
  if (code?.datatype && !code.datatype.value.startsWith("http://www.w3.org/"))
    warnings.leaveOut("datatypes of notations");

  const unnamed = term.value.split(/[#/:]/).findLast(Boolean) ?? term.value;
  const { name, ...wording } = wordingOf(
    { labels: unique(labels, entryKey), notes: unique(notes, entryKey) },
    wanted,
    unnamed,
  );
  const { id, sourceId } = originOf(resource);
  const matches = MATCH_TYPES.flatMap((match) =>
    take(resource, `${match}Match`).map(({ value }) => ({ type: match, iri: value })),
  );
  return {
    name,
    details: {
      ...wording,
      id: id ?? undefined,
      sourceId,
      key: keyOf(term),
      code: code?.value,
      kind: take(resource, "kind")[0]?.value,
      matches,
    },
  };
}
