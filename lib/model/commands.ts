import { z } from "zod";
import { ITEM_FIELDS } from "./items/fields";
import { LIMITS } from "./limits";
import type { Place } from "./place";
import { MATCHES } from "./search/query";
import { id, shapeOf } from "./shapes";
import { TAG_FIELDS } from "./tags/fields";

// The shapes of commands. Planners check the text in them, so that page and server refuse alike.

const ids = z.array(id).min(1);
const text = z.string();

export const place: z.ZodType<Place> = z.union(
  [
    z.enum(["first", "last", "up", "down"]),
    z.int(),
    z.strictObject({ before: id.nullable() }),
    z.strictObject({ after: id.nullable() }),
  ],
  'Expected "first", "last", "up", "down", a whole number, {before: id} or {after: id}',
);

const tagDetails = z.object(shapeOf(TAG_FIELDS, "readOnly")).partial().shape;
const tagFields = { ...tagDetails, alsoUnder: z.array(id).optional() };
const { labels, notes, matches } = tagDetails;
const detailLists = z.strictObject({
  labels,
  notes,
  matches,
  related: z.array(id).max(LIMITS.entries).optional(),
});
const destination = { parentId: id.nullable().optional(), place: place.optional() };

const itemFields = {
  ...z.object(shapeOf(ITEM_FIELDS, "readOnly")).partial().shape,
  /** Text, resolved or created. Together with `tagIds`, these become the item's tags. */
  tags: z.array(text).optional(),
  tagIds: z.array(id).optional(),
};
const retagging = { add: z.array(id).optional(), remove: z.array(id).optional() };

const flag = z.union([z.boolean(), z.stringbool()]).optional();
const match = z
  .enum(MATCHES)
  .describe("With `broad`, a word also finds the branch of a tag with that name or synonym");
const newItem = z.strictObject({
  id,
  ...itemFields,
  title: text,
  listId: id.optional(),
  /** Where its address is saved already, that item gains the tags and the list instead. */
  reuse: z.boolean().optional(),
});

/** Which items a read or a bulk command means. */
export const itemFilter = z.strictObject({
  q: text.optional(),
  match: match.optional(),
  hideArchived: flag.describe("Leave out archived items, unless `q` says `is:archived`"),
  tag: id.optional(),
  list: id.optional(),
  direct: flag.describe("With `tag`: only the items tagged directly"),
});
export type ItemFilter = z.infer<typeof itemFilter>;
const items = z.union([
  ids,
  itemFilter.extend({
    /** The revision at which they matched, so that a command which has waited takes in no newcomers. */
    asOf: z.int().min(0).optional(),
    except: z.array(id).optional(),
    also: z.array(id).optional(),
  }),
]);

const listFields = { addAt: z.enum(["first", "last"]).optional(), place: place.optional() };

const adoption = {
  language: text.nullable().optional().describe("Null for the ontology's own. Left out, it stays as it is"),
  rootId: id.nullable().optional(),
  parentId: id.nullable().optional(),
  /** The version that was previewed. The command is `stale` if a newer one has come since. */
  version: z.int().optional(),
};

/** Names the change that is meant, so that a newer one is never taken back by mistake. */
const top = z.strictObject({ changeId: text.optional(), revision: z.int().optional() });

const SINGLE_COMMANDS = {
  createTag: z.strictObject({ id, name: text, ...destination, ...tagFields }),
  updateTag: z.strictObject({ id, name: text.optional(), ...tagFields, related: detailLists.shape.related }),
  editDetails: z.strictObject({
    id,
    language: tagDetails.language,
    add: detailLists.optional(),
    remove: detailLists.optional(),
  }),
  editSynonyms: z.strictObject({ id, add: z.array(text).optional(), remove: z.array(text).optional() }),
  linkTags: z.strictObject({ ids, parentId: id }),
  unlinkTag: z.strictObject({ id, parentId: id }),
  moveTags: z.strictObject({ ids, ...destination }),
  moveChildren: z.strictObject({ id, to: z.enum(["up", "top"]) }),
  sortChildren: z.strictObject({ parentId: id.nullable() }),
  deleteTags: z.strictObject({ ids, children: z.enum(["delete", "promote", "orphan"]).optional() }),
  mergeTags: z.strictObject({ id, into: id }),

  createList: z.strictObject({ id, name: text, ...listFields }),
  updateList: z.strictObject({ id, name: text.optional(), ...listFields }),
  deleteList: z.strictObject({ id }),
  createSearch: z.strictObject({ id, name: text, q: text, match: match.optional() }),
  updateSearch: z.strictObject({ id, name: text.optional(), q: text.optional(), match: match.optional() }),
  deleteSearch: z.strictObject({ id }),

  createItem: newItem,
  createItems: z.strictObject({ each: z.array(newItem).min(1).max(LIMITS.pastedLines) }),
  updateItem: z.strictObject({
    id,
    ...itemFields,
    /** The stamp of the text that the new body was written over. The command is `stale` if it has changed since. */
    replaces: z.int().optional(),
    ...retagging,
    addText: z.array(text).optional(),
  }),
  tagItems: z.strictObject({ items, ...retagging, addText: z.array(text).optional() }),
  markItems: z.strictObject({
    items,
    unread: itemFields.unread,
    archived: itemFields.archived,
    starred: itemFields.starred,
  }),
  deleteItems: z.strictObject({ items }),
  mergeItems: z.strictObject({ ids: z.array(id).min(2).max(1000).describe("The first survives") }),
  placeEntries: z.strictObject({ listId: id, items, place: place.optional() }),
  removeEntries: z.strictObject({ listId: id, items }),

  adopt: z.strictObject({ ontologyId: id, ...adoption }),
  unfollow: z.strictObject({ ontologyId: id }),

  dismiss: z.strictObject({ keys: z.array(text.max(200)).min(1) }),

  undo: top,
  redo: top,
};

const step = <T extends keyof typeof SINGLE_COMMANDS>(type: T) =>
  z.strictObject({
    type: z.literal(type),
    ...(SINGLE_COMMANDS[type].shape as (typeof SINGLE_COMMANDS)[T]["shape"]),
  });

export const COMMANDS = {
  ...SINGLE_COMMANDS,
  /** Several commands as one change: all of them, or none. */
  batch: z.strictObject({
    summary: text.max(300),
    commands: z
      .array(
        z.discriminatedUnion("type", [
          step("moveTags"),
          step("mergeTags"),
          step("deleteTags"),
          step("tagItems"),
          step("mergeItems"),
        ]),
      )
      .min(1)
      .max(LIMITS.batch),
  }),
};

export const pathSteps = z.array(z.union([text, z.strictObject({ name: text, ...tagDetails })])).min(1);
export type PathStep = z.infer<typeof pathSteps>[number];

export type CommandType = keyof typeof COMMANDS;
export type Intent<T extends CommandType> = z.infer<(typeof COMMANDS)[T]>;
export type Command<Types extends CommandType = CommandType> = {
  [T in Types]: { type: T } & Intent<T>;
}[Types];

export type BatchStep = Intent<"batch">["commands"][number];
/** Some items by id, or all that match a filter. */
export type ItemChoice = z.infer<typeof items>;
