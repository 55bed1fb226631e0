import { invalidAt } from "@/lib/formats/messages";
import { extrasOf, readExtra } from "@/lib/formats/outline/extras";
import type { Outline } from "@/lib/formats/outline/outline";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { pathOf, walk } from "@/lib/formats/outline/walk";
import { unquote } from "@/lib/formats/quoting";
import { present } from "@/lib/model/collections";
import { printPath, splitEntries } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { parseYaml, type YamlMap, type YamlNode, type YamlPair, type YamlText } from "./yaml-nodes";

const FIELDS = ["description", "kind", "synonyms", "alsoUnder", "children"] as const;
type Field = (typeof FIELDS)[number];

/** A tag, and what stands after its name. */
interface Entry {
  name: YamlText;
  value?: YamlNode;
  /** It was written as `- name: …`, so its value can only be fields. */
  isRecord?: boolean;
}

const FIELD_BY_KEY = new Map(FIELDS.map((field) => [field.toLowerCase(), field]));

const fieldOf = ({ key }: YamlPair): Field | undefined =>
  FIELD_BY_KEY.get(key.text.toLowerCase().replace(/[ _-]/g, ""));

const isNull = (node: YamlNode): boolean =>
  node.type === "text" && node.isPlain && /^(~|null|Null|NULL|)$/.test(node.text);

const hasText = ({ value }: YamlPair): boolean => value.type === "text" && !isNull(value);

/** `Children: [toys]` and `kind: [oak, ash]` are more likely tags. */
function isPlainlyField(pair: YamlPair): boolean {
  const field = fieldOf(pair);
  if (field === "description" || field === "kind") return hasText(pair);
  return field !== undefined && pair.key.text !== "Children" && !isNull(pair.value);
}

/** Whether a map can only be the fields of a tag, and not tags that happen to have their names. */
function isPlainlyFields({ pairs }: YamlMap): boolean {
  const fields = pairs.filter(isPlainlyField);
  if (fields.some((pair) => fieldOf(pair) === "description")) return true;
  return fields.length > 0 && pairs.every((pair) => fieldOf(pair) ?? hasText(pair));
}

/** Whether any tag has fields. If none has, the file is plain nested maps and every key is a tag. */
function usesFields(node: YamlNode): boolean {
  return entriesOf(node).some(
    ({ value }) =>
      value !== undefined && ((value.type === "map" && isPlainlyFields(value)) || usesFields(value)),
  );
}

function entriesOf(node: YamlNode): Entry[] {
  if (node.type === "text") return isNull(node) ? [] : [{ name: node }];
  if (node.type === "map") return node.pairs.map(({ key, value }) => ({ name: key, value }));
  return node.members.flatMap((member) => {
    if (member.type === "text") return member.text ? [{ name: member }] : [];
    return (member.type === "map" && recordOf(member)) || entriesOf(member);
  });
}

function recordOf(map: YamlMap): Entry | undefined {
  const named = map.pairs.find((pair) => pair.key.text === "name" && hasText(pair));
  if (named?.value.type !== "text") return undefined;
  return {
    name: named.value,
    value: { ...map, pairs: map.pairs.filter((pair) => pair !== named) },
    isRecord: true,
  };
}

function textOf({ key, value }: YamlPair): string {
  if (value.type !== "text") throw invalidAt(key.line, `${quoted(key.text)} must be text.`);
  return value.text;
}

/** A list, or text with commas, whose entries `readEntry` reads. */
function textsOf({ key, value }: YamlPair, readEntry = (entry: string) => entry): string[] {
  if (value.type === "text")
    return splitEntries(value.text)
      .map((entry) => readEntry(entry.trim()))
      .filter(Boolean);
  if (value.type === "map") throw invalidAt(key.line, `${quoted(key.text)} must be a list.`);
  return value.members.map((member) => textOf({ key, value: member })).filter(Boolean);
}

export function readYaml(source: string, { tags, warnings }: OutlineBuilder): void {
  const documents = parseYaml(source).filter((document) => !isNull(document));
  const hasFields = documents.some(usesFields);
  const isFields = ({ pairs }: YamlMap): boolean =>
    hasFields && (pairs.some(fieldOf) || pairs.every(hasText));

  function readTags(node: YamlNode, parent: number | null): void {
    for (const { name, value, isRecord } of entriesOf(node)) {
      const tag = tags.add(parent, name.text, name.line);
      if (!value || isNull(value)) continue;
      if (value.type === "text") tags.describe(tag, { description: value.text }, value.line);
      else if (value.type === "map" && (isRecord || isFields(value)))
        for (const pair of value.pairs) readField(tag, pair);
      else readTags(value, tag);
    }
  }

  /** These count only beside one of the `FIELDS`, since a tag may well be called `code` or `note`. */
  function readFurtherField(tag: number, pair: YamlPair): void {
    const { line, text: key } = pair.key;
    if (isNull(pair.value) && readExtra(key, [])) return;
    const texts = (): string[] => (pair.value.type === "text" ? [pair.value.text] : textsOf(pair));
    if ((key === "code" || key === "language") && hasText(pair))
      tags.describe(tag, { [key]: textOf(pair) }, line);
    else if (key === "hiddenSynonyms") tags.describe(tag, { hiddenSynonyms: textsOf(pair, unquote) }, line);
    else if (key === "related" && pair.value.type !== "map")
      for (const path of textsOf(pair)) tags.relate(tag, path, line);
    else if (readExtra(key, []) && pair.value.type !== "map")
      tags.describe(tag, readExtra(key, texts()) ?? {}, line);
    else
      warnings.tally(
        line,
        `A tag has no field ${quoted(key)}; it was left out.`,
        `values of the field ${quoted(key)}`,
      );
  }

  function readField(tag: number, pair: YamlPair): void {
    const { line } = pair.key;
    const field = fieldOf(pair);
    if (!field) readFurtherField(tag, pair);
    else if (isNull(pair.value)) return;
    else if (field === "children") readTags(pair.value, tag);
    else if (field === "synonyms") tags.describe(tag, { synonyms: textsOf(pair, unquote) }, line);
    else if (field === "alsoUnder") for (const path of textsOf(pair)) tags.link(tag, path, line);
    else tags.describe(tag, { [field]: textOf(pair) }, line);
  }

  for (const document of documents) {
    if (document.type === "text")
      throw invalidAt(document.line, "The YAML is plain text, not a map or a list of tags.");
    readTags(document, null);
  }
}

export function* writeYaml({ tags }: Pick<Outline, "tags">): Generator<string> {
  for (const { tag, depth, hasChildren } of walk(tags)) {
    const indent = "    ".repeat(depth);
    const further = [
      tag.code && `code: ${scalar(tag.code)}`,
      tag.language && `language: ${scalar(tag.language)}`,
      tag.hiddenSynonyms.length > 0 && `hiddenSynonyms: ${list(tag.hiddenSynonyms)}`,
      ...[...extrasOf(tag)].map(
        ([key, texts]) => `${key}: ${texts.length > 1 ? list(texts) : scalar(present(texts[0]))}`,
      ),
      tag.related.length > 0 &&
        `related: ${list(tag.related.map((other) => printPath(pathOf(tags, other))))}`,
    ].filter(Boolean);
    const fields = [
      (tag.description || further.length > 0) && `description: ${scalar(tag.description)}`,
      tag.kind && `kind: ${scalar(tag.kind)}`,
      tag.synonyms.length > 0 && `synonyms: ${list(tag.synonyms)}`,
      tag.alsoUnder.length > 0 &&
        `alsoUnder: ${list(tag.alsoUnder.map((parent) => printPath(pathOf(tags, parent))))}`,
      ...further,
      hasChildren && "children:",
    ].filter(Boolean);
    yield `${indent}${scalar(tag.name)}:${fields.length > 0 ? "" : " {}"}\n`;
    for (const field of fields) yield `${indent}  ${field}\n`;
  }
}

const list = (texts: string[]): string => `[${texts.map(scalar).join(", ")}]`;

/** Bare only when every YAML version reads it as text. JSON's strings are YAML's too. */
function scalar(text: string): string {
  const isBare =
    /^\p{L}[\p{L}\p{M}\p{N} &()./>_-]*(?<! )$/u.test(text) &&
    !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text);
  if (isBare) return text;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}
