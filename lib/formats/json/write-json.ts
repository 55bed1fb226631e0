import type { z } from "zod";
import type { ItemWriter, OutlineHead } from "@/lib/formats/outline/item-writer";
import { pickFields, sameValue } from "@/lib/model/fields";
import { ITEM_FIELDS } from "@/lib/model/items/fields";
import { TAG_FIELDS, type TagDetails } from "@/lib/model/tags/fields";
import {
  adoptionSchema,
  FORMAT,
  itemSchema,
  listSchema,
  type Section,
  tagSchema,
  VERSION,
} from "./json-schema";

function isWritten(name: string, value: unknown): boolean {
  const field = TAG_FIELDS[name as keyof TagDetails];
  return !field.detail || !sameValue(value, field.default);
}

export function jsonWriter(head: OutlineHead): ItemWriter {
  const tagKey = tagKeyIn(head);
  let count = 0;
  return {
    start: () => writeTags(head),
    item: (item) => [
      row(
        {
          id: item.id ?? count,
          ...pickFields(ITEM_FIELDS, item),
          tagIds: item.tags.map(tagKey),
          tagTexts: item.tagTexts.length > 0 ? item.tagTexts : undefined,
          createdAt: item.createdAt,
          updatedAt: item.updatedAt,
        } satisfies z.input<typeof itemSchema>,
        count++,
      ),
    ],
    *end() {
      yield closing(count);
      yield* writeRest(head);
    },
  };
}

const tagKeyIn =
  ({ tags }: OutlineHead) =>
  (index: number): string | number =>
    tags[index]?.id ?? index;

function* writeTags(head: OutlineHead): Generator<string> {
  const [{ tags }, tagKey] = [head, tagKeyIn(head)];
  yield `{\n  "format": "${FORMAT}",\n  "version": ${VERSION}`;
  yield* section("tags", tags, (tag, index): z.input<typeof tagSchema> => ({
    id: tagKey(index),
    name: tag.name,
    parentId: tag.parent === null ? null : tagKey(tag.parent),
    ...Object.fromEntries(
      Object.entries(pickFields(TAG_FIELDS, tag)).filter(([name, value]) => isWritten(name, value)),
    ),
    related: tag.related.length > 0 ? tag.related.map(tagKey) : undefined,
    alsoUnder: tag.alsoUnder.map(tagKey),
    origins: tag.origins?.length ? tag.origins : undefined,
  }));
  yield opening("items");
}

function* writeRest(head: OutlineHead): Generator<string> {
  const [{ lists, searches, adoptions = [] }, tagKey] = [head, tagKeyIn(head)];
  yield* section("lists", lists, (list, index): z.input<typeof listSchema> => ({
    id: list.id ?? index,
    name: list.name,
    addAt: list.addAt,
    itemIds: list.itemIds,
  }));
  yield* section("searches", searches, ({ name, q, match }) => ({
    name,
    q,
    match: match === "words" ? undefined : match,
  }));
  yield* section(
    "adoptions",
    adoptions,
    ({ id, version, language, branches }): z.input<typeof adoptionSchema> => ({
      ontologyId: id,
      version,
      language: language ?? undefined,
      branches: branches.map(({ rootId, parent }) => ({
        rootId,
        parentId: parent === null ? null : tagKey(parent),
      })),
    }),
  );
  yield "\n}\n";
}

const opening = (name: Section): string => `,\n  "${name}": [`;
/** A row a line, so that two exports can be compared with diff. */
const row = (record: object, index: number): string =>
  `${index > 0 ? "," : ""}\n    ${JSON.stringify(record)}`;
const closing = (count: number): string => (count > 0 ? "\n  ]" : "]");

function* section<T>(
  name: Section,
  rows: T[],
  recordOf: (row: T, index: number) => object,
): Generator<string> {
  yield opening(name);
  for (const [index, value] of rows.entries()) yield row(recordOf(value, index), index);
  yield closing(rows.length);
}
