import type { Bytes } from "@/lib/formats/bytes";
import { TextIndex } from "@/lib/formats/text-index";
import { readDate } from "@/lib/formats/dates";
import { invalidAt, LOST_LINKS, onLine, type Warnings } from "@/lib/formats/messages";
import { addGraph, type GraphNode } from "@/lib/formats/outline/graph";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { checkTagCount } from "@/lib/formats/outline/tag-builder";
import { present, unique } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";
import { entriesOf, type JsonRecord, membersOf, parseRecord, valueOf, wholeJson } from "./json-records";
import {
  adoptionSchema,
  FORMAT,
  isUuid,
  itemSchema,
  listSchema,
  searchSchema,
  type Section,
  SECTIONS,
  tagSchema,
  VERSION,
} from "./json-schema";

/** From the keys of rows to their indexes in the outline. */
type Find = (keys: string[], line: number) => number[];

const idOf = (key: string): { id?: string } => (isUuid(key) ? { id: key } : {});

/** The indexes of one section's rows, by their keys. */
class Rows {
  /** Counted from 1, and 0 for a row that was left out. */
  private readonly byKey = new TextIndex();

  constructor(
    private readonly noun: string,
    private readonly warnings: Warnings,
  ) {}

  add(key: string, index: number | undefined, line: number): void {
    if (this.byKey.has(key)) throw invalidAt(line, `An earlier ${this.noun} has the id ${quoted(key)} too.`);
    this.byKey.set(key, (index ?? -1) + 1);
  }

  find(keys: string[], line: number): number[] {
    return keys.flatMap((key) => {
      const number = this.byKey.get(key);
      if (number) return number - 1;
      this.warnings.add(
        line,
        `The ${this.noun} ${quoted(key)} is not in the file; that link was left out.`,
        LOST_LINKS,
      );
      return [];
    });
  }
}

export function readJson(utf8: Bytes, builder: OutlineBuilder): void {
  const sectionOf = openExport(utf8, builder.warnings);
  const findTags = readTags(sectionOf("tags"), builder);
  const findItems = readItems(sectionOf("items"), findTags, builder);

  const lists = new Rows("list", builder.warnings);
  for (const record of sectionOf("lists")) {
    const { line } = record;
    const { id, name, addAt, itemIds } = parseRecord(listSchema, record, "list", builder.warnings);
    lists.add(id, builder.lists.length, line);
    builder.lists.push({
      ...idOf(id),
      name: onLine(line, () => cleanName(name)),
      addAt,
      items: unique(findItems(itemIds, line)),
    });
  }
  for (const record of sectionOf("searches")) {
    const { name, q, match } = parseRecord(searchSchema, record, "search", builder.warnings);
    builder.searches.push(
      onLine(record.line, () => ({ name: cleanName(name), q: checkText(q, "query", LIMITS.query), match })),
    );
  }
  for (const record of sectionOf("adoptions")) {
    const { ontologyId, version, language, branches } = parseRecord(
      adoptionSchema,
      record,
      "adoption",
      builder.warnings,
    );
    (builder.adoptions ??= []).push({
      id: ontologyId,
      version,
      language,
      branches: branches.map(({ rootId, parentId }) => ({
        rootId,
        parent: findTags(parentId ? [parentId] : [], record.line)[0] ?? null,
      })),
    });
  }
}

/** Checks the version before any row, wherever it stands, and gives the way to the rows. */
function openExport(utf8: Bytes, warnings: Warnings): (section: Section) => Iterable<JsonRecord> {
  const parts = new Map<string, JsonRecord>();
  for (const [key, value] of entriesOf(wholeJson(utf8))) {
    if (parts.has(key)) throw invalidAt(value.line, `The key ${quoted(key)} is there twice.`);
    if (["format", "version", ...SECTIONS].includes(key)) parts.set(key, value);
    else
      warnings.add(
        value.line,
        `An export has no part ${quoted(key)}; it was left out.`,
        "unknown parts of the export",
      );
  }

  const [format, version] = [parts.get("format"), parts.get("version")].map((part) => part && valueOf(part));
  if (format !== FORMAT) {
    throw new Refusal("invalid", "The JSON is not a Tagtree export. Let its format be detected instead.");
  }
  if (typeof version === "number" && version > VERSION) {
    throw new Refusal(
      "invalid",
      `The export has format version ${version}, and this Tagtree reads up to ${VERSION}. Upgrade Tagtree to import it.`,
    );
  }
  if (version !== VERSION) throw new Refusal("invalid", "The export has no valid format version.");
  return (section) => {
    const part = parts.get(section);
    return part ? membersOf(part) : [];
  };
}

function readTags(records: Iterable<JsonRecord>, { tags, warnings }: OutlineBuilder): Find {
  const rows = new Rows("tag", warnings);
  const entries = Array.from(records, (record, index) => {
    checkTagCount(index + 1, record.line);
    const { id, name, parentId, alsoUnder, related, ...details } = parseRecord(
      tagSchema,
      record,
      "tag",
      warnings,
    );
    const node: GraphNode = {
      name,
      line: record.line,
      details: { ...idOf(id), key: id, ...details },
      alsoUnder: [],
    };
    rows.add(id, index, node.line);
    return { node, parentId, alsoUnder, related };
  });
  const nodes = entries.map(({ node }) => node);
  const findNodes = (keys: string[], line: number): GraphNode[] =>
    rows.find(keys, line).map((index) => present(nodes[index]));
  for (const { node, parentId, alsoUnder, related } of entries) {
    node.related = findNodes(related, node.line);
    if (parentId) [node.home] = findNodes([parentId], node.line);
    node.alsoUnder = findNodes(alsoUnder, node.line);
  }
  const placed = addGraph(nodes, tags);
  return (keys, line) => findNodes(keys, line).map((node) => present(placed.get(node)));
}

function readItems(records: Iterable<JsonRecord>, findTags: Find, { items, warnings }: OutlineBuilder): Find {
  const rows = new Rows("item", warnings);
  for (const record of records) {
    const { line } = record;
    const item = parseRecord(itemSchema, record, "item", warnings);
    const entry = {
      ...item,
      id: idOf(item.id).id,
      tags: findTags(item.tagIds, line),
      createdAt: readDate(item.createdAt, line, warnings),
      updatedAt: readDate(item.updatedAt, line, warnings),
    };
    rows.add(item.id, items.add(entry, line), line);
  }
  return (keys, line) => rows.find(keys, line);
}
