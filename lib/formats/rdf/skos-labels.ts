import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import type { ReadDetails } from "@/lib/formats/outline/tag-builder";
import { BASE_IRI } from "./rdf";
import { NAMESPACES, textsOf, type Property, type Resource } from "./rdf-resources";

interface Label {
  text: string;
  /** In lower case, and empty when the text has none. */
  language: string;
}

const baseOf = (language: string): string => language.replace(/-.*/, "");

/** Lower is better: the language itself, its base, its regions, no language, English, any other. */
function rank({ language }: Label, wanted: string): number {
  const base = baseOf(wanted);
  const tests = [
    language === wanted,
    language === base,
    baseOf(language) === base,
    !language,
    baseOf(language) === "en",
  ];
  return [...tests, true].indexOf(true);
}

function bestOf(labels: Label[], wanted: string): Label | undefined {
  return labels.toSorted(
    (a, b) => rank(a, wanted) - rank(b, wanted) || a.language.localeCompare(b.language, "en"),
  )[0];
}

/** The name and details of a concept or class in the wanted language. */
export function describeResource(
  { term, line, type, values }: Resource,
  resources: Map<string, Resource>,
  wanted: string,
  { languages, warnings }: OutlineBuilder,
): { name: string; details: ReadDetails } {
  const labels = (property: Property): Label[] =>
    (values[property] ?? [])
      .flatMap((value) => (value.termType === "Literal" ? value : textsOf(value, resources)))
      .map(({ value, language = "" }) => ({ text: value.trim(), language: language.toLowerCase() }))
      .filter(({ text }) => text);

  const preferred = labels("prefLabel");
  const names = preferred.length > 0 ? preferred : labels("label");
  for (const { language } of names) if (language) languages.add(language);
  const name = bestOf(names, wanted);
  if (!name) warnings.tally(line, "A concept has no label, so the end of its IRI became its name.");

  const spoken = ["", baseOf(wanted), baseOf(name?.language ?? "")];
  const description =
    bestOf(labels("definition"), wanted) ??
    (type === "concept" ? undefined : bestOf(labels("comment"), wanted));
  const hasOwnIri = term.termType === "NamedNode" && !term.value.startsWith(NAMESPACES.tagtree);
  return {
    name: name?.text ?? term.value.split(/[#/:]/).findLast(Boolean) ?? term.value,
    details: {
      id: /^urn:tagtree:tag:([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/.exec(term.value)?.[1],
      description: description?.text,
      kind: values.kind?.[0]?.value,
      sourceId: values.sourceId?.[0]?.value ?? (hasOwnIri ? term.value.replace(BASE_IRI, "") : null),
      synonyms: labels("altLabel")
        .filter(({ language }) => spoken.includes(baseOf(language)))
        .map(({ text }) => text),
    },
  };
}
