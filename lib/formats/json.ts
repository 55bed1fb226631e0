import { z } from "zod";
import { present, unique } from "@/lib/collections";
import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import { checkText, cleanName } from "@/lib/tree/names";
import { quoted } from "@/lib/words";
import { addGraph, type GraphNode } from "./graph";
import { checkItemCount } from "./item-builder";
import { eachJsonRecord, type JsonRecord, parseRecord } from "./json-records";
import { invalidAt, onLine, type Warnings } from "./messages";
import type { Outline } from "./outline";
import type { OutlineBuilder } from "./outline-builder";
import { checkTagCount } from "./tag-builder";

const FORMAT = "tagtree";
const VERSION = 1;

/** A UUID is the row's id in Tagtree. Anything else only ties the rows of this file together. */
const key = z.union([z.string(), z.number()]).transform((value) => String(value).toLowerCase());
const keys = z.array(key).default([]);
const text = z
  .string()
  .nullish()
  .transform((value) => value ?? "");
const date = z.iso
  .datetime({ offset: true })
  .refine((value) => !value.startsWith("0000"))
  .optional();
const uuid = z.guid();

const tagSchema = z.object({
  id: key,
  name: z.string(),
  parentId: key.nullish(),
  description: text,
  kind: text,
  sourceId: text,
  synonyms: z.array(z.string()).default([]),
  alsoUnder: keys,
});
const itemSchema = z.object({
  id: key,
  kind: text,
  ref: text,
  title: z.string(),
  url: text,
  body: text,
  tagIds: keys,
  tagTexts: z.array(z.string()).default([]),
  createdAt: date,
  updatedAt: date,
});
const listSchema = z.object({
  id: key,
  name: z.string(),
  addAt: z.enum(["first", "last"]).default("last"),
  itemIds: keys,
});
const searchSchema = z.object({ name: z.string(), q: z.string() });

const SECTIONS = ["tags", "items", "lists", "searches"] as const;
type Sections = Record<(typeof SECTIONS)[number], JsonRecord[]>;

const idOf = (key: string): { id?: string } => (uuid.safeParse(key).success ? { id: key } : {});

/** The rows of one section by their keys. */
class Rows<T> {
  private readonly byKey = new Map<string, T>();

  constructor(
    private readonly noun: string,
    private readonly warnings: Warnings,
  ) {}

  add(key: string, row: T, line: number): void {
    if (this.byKey.has(key)) throw invalidAt(line, `An earlier ${this.noun} has the id ${quoted(key)} too.`);
    this.byKey.set(key, row);
  }

  find(keys: string[], line: number): NonNullable<T>[] {
    return keys.flatMap((key) => {
      const row = this.byKey.get(key);
      if (row == null)
        this.warnings.add(
          line,
          `The ${this.noun} ${quoted(key)} is not in the file; that link was left out.`,
        );
      return row == null ? [] : [row];
    });
  }
}

export function readJson(utf8: Buffer, builder: OutlineBuilder): void {
  const sections = sectionsOf(utf8);
  const findTags = readTags(sections.tags, builder);

  const items = new Rows<number | undefined>("item", builder.warnings);
  for (const record of sections.items) {
    const { line } = record;
    const { id, tagIds, ...fields } = parseRecord(itemSchema, record);
    items.add(id, builder.items.add({ ...idOf(id), ...fields, tags: findTags(tagIds, line) }, line), line);
  }
  const lists = new Rows<string>("list", builder.warnings);
  for (const record of sections.lists) {
    const { line } = record;
    const { id, name, addAt, itemIds } = parseRecord(listSchema, record);
    lists.add(id, name, line);
    builder.lists.push({
      ...idOf(id),
      name: onLine(line, () => cleanName(name)),
      addAt,
      items: unique(items.find(itemIds, line)),
    });
  }
  for (const record of sections.searches) {
    const { name, q } = parseRecord(searchSchema, record);
    builder.searches.push(
      onLine(record.line, () => ({ name: cleanName(name), q: checkText(q, "query", LIMITS.query) })),
    );
  }
}

/** The version may stand anywhere, and no row is judged before it is known. */
function sectionsOf(utf8: Buffer): Sections {
  const sections: Sections = { tags: [], items: [], lists: [], searches: [] };
  const head = new Map<unknown, unknown>();
  eachJsonRecord(utf8, ["$.format", "$.version", ...SECTIONS.map((name) => `$.${name}.*`)], (record) => {
    const section = SECTIONS.find((name) => name === record.path[0]);
    if (section) sections[section].push(record);
    else head.set(record.path[0], record.value);
    checkTagCount(sections.tags.length, record.line);
    checkItemCount(sections.items.length, record.line);
  });

  const version = head.get("version");
  if (head.get("format") !== FORMAT) {
    throw new Refusal(
      "invalid",
      "The JSON is not a Tagtree export. If it is nested maps of tags, choose the YAML format.",
    );
  }
  if (typeof version === "number" && version > VERSION) {
    throw new Refusal(
      "invalid",
      `The export has format version ${version}, and this Tagtree reads up to ${VERSION}. Upgrade Tagtree to import it.`,
    );
  }
  if (version !== VERSION) throw new Refusal("invalid", "The export has no valid format version.");
  return sections;
}

/** Gives the way from the keys of tags to their indexes. */
function readTags(
  records: JsonRecord[],
  { tags, warnings }: OutlineBuilder,
): (keys: string[], line: number) => number[] {
  const nodes = new Rows<GraphNode>("tag", warnings);
  const entries = records.map((record) => {
    const { id, name, parentId, alsoUnder, ...details } = parseRecord(tagSchema, record);
    const node: GraphNode = { name, line: record.line, details: { ...idOf(id), ...details }, alsoUnder: [] };
    nodes.add(id, node, node.line);
    return { node, parentId, alsoUnder };
  });
  for (const { node, parentId, alsoUnder } of entries) {
    if (parentId) [node.home] = nodes.find([parentId], node.line);
    node.alsoUnder = nodes.find(alsoUnder, node.line);
  }
  const placed = addGraph(
    entries.map(({ node }) => node),
    tags,
  );
  return (keys, line) => nodes.find(keys, line).map((node) => present(placed.get(node)));
}

export function* writeJson({ tags, items, lists, searches }: Outline): Generator<string> {
  const tagKey = (index: number): string | number => tags[index]?.id ?? index;
  const itemKey = (index: number): string | number => items[index]?.id ?? index;
  yield `{\n  "format": "${FORMAT}",\n  "version": ${VERSION}`;
  yield* section("tags", tags, (tag, index): z.input<typeof tagSchema> => ({
    id: tagKey(index),
    name: tag.name,
    parentId: tag.parent === null ? null : tagKey(tag.parent),
    description: tag.description,
    kind: tag.kind,
    sourceId: tag.sourceId,
    synonyms: tag.synonyms,
    alsoUnder: tag.alsoUnder.map(tagKey),
  }));
  yield* section("items", items, (item, index): z.input<typeof itemSchema> => ({
    id: itemKey(index),
    kind: item.kind,
    ref: item.ref,
    title: item.title,
    url: item.url,
    body: item.body,
    tagIds: item.tags.map(tagKey),
    tagTexts: item.tagTexts.length > 0 ? item.tagTexts : undefined,
    createdAt: item.createdAt,
    updatedAt: item.updatedAt,
  }));
  yield* section("lists", lists, (list, index): z.input<typeof listSchema> => ({
    id: list.id ?? index,
    name: list.name,
    addAt: list.addAt,
    itemIds: list.items.map(itemKey),
  }));
  yield* section("searches", searches, ({ name, q }) => ({ name, q }));
  yield "\n}\n";
}

/** A row a line, so that two exports can be compared with diff. */
function* section<T>(
  name: keyof Sections,
  rows: T[],
  recordOf: (row: T, index: number) => object,
): Generator<string> {
  yield `,\n  "${name}": [`;
  for (const [index, row] of rows.entries())
    yield `${index > 0 ? "," : ""}\n    ${JSON.stringify(recordOf(row, index))}`;
  yield rows.length > 0 ? "\n  ]" : "]";
}
