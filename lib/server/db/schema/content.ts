import { sql } from "drizzle-orm";
import {
  boolean,
  index,
  integer,
  json,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { AdoptionRow, Origin } from "@/lib/model/rows";
import { MATCHES } from "@/lib/model/search/query";
import type { Label, Mapping, Replaced, TagNote } from "@/lib/model/tags/vocabulary";
import { instant, key, treeId, tsvector } from "./base";

export const tags = pgTable(
  "tags",
  {
    treeId: treeId(),
    id: uuid().notNull(),
    parentId: uuid(),
    position: key().notNull(),
    name: text().notNull(),
    nameKey: key().notNull(),
    description: text().notNull(),
    kind: text(),
    color: text(),
    synonyms: text().array().notNull(),
    synonymKeys: text().array().notNull(),
    origins: json().$type<Origin[]>().notNull(),
    sourceId: text(),
    code: text(),
    codeKey: key(),
    hiddenSynonyms: text().array().notNull().default([]),
    language: text(),
    labels: jsonb().$type<Label[]>().notNull().default([]),
    labelKeys: text().array().notNull().default([]),
    notes: jsonb().$type<TagNote[]>().notNull().default([]),
    matches: jsonb().$type<Mapping[]>().notNull().default([]),
    replaces: jsonb().$type<Replaced[]>().notNull().default([]),
    related: uuid().array().notNull().default([]),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.id] }),
    index("tags_synonyms")
      .using("gin", t.treeId, t.synonymKeys)
      .where(sql`synonym_keys <> '{}'`),
    index("tags_labels")
      .using("gin", t.treeId, t.labelKeys)
      .where(sql`label_keys <> '{}'`),
    index("tags_codes")
      .on(t.treeId, t.codeKey)
      .where(sql`code_key is not null`),
  ],
);

export const links = pgTable(
  "links",
  { treeId: uuid().notNull(), tagId: uuid().notNull(), parentId: uuid().notNull() },
  (t) => [
    primaryKey({ columns: [t.treeId, t.tagId, t.parentId] }),
    index("links_parent").on(t.treeId, t.parentId),
  ],
);

export const items = pgTable(
  "items",
  {
    treeId: treeId(),
    id: uuid().notNull(),
    kind: text().notNull(),
    ref: text(),
    title: text().notNull(),
    url: text(),
    body: text().notNull(),
    unread: boolean().notNull().default(false),
    archived: boolean().notNull().default(false),
    starred: boolean().notNull().default(false),
    // From here to `dead`, the columns are derived: see derived.ts.
    titleWords: key().notNull(),
    urlWords: key().notNull(),
    bodyWords: key().notNull(),
    titleKey: key(),
    host: key(),
    nearKey: uuid(),
    pageTitle: text(),
    pageDescription: text(),
    dead: boolean().notNull().default(false),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
    /** The function stands in drizzle/0004_word_starts.sql. */
    wordStarts: tsvector()
      .notNull()
      .generatedAlwaysAs(sql`starts_of_words(title_words || url_words || body_words)`),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.id] }),
    index("items_by_date").on(t.treeId, t.createdAt, t.id),
    index("items_by_title").on(t.treeId, t.titleKey, t.id),
    index("items_by_kind").on(t.treeId, t.kind),
    index("items_by_address")
      .on(t.treeId, t.nearKey)
      .where(sql`near_key is not null`),
    ...(["unread", "archived", "starred", "dead"] as const).map((state) =>
      index(`items_${state}`).on(t.treeId, t.createdAt, t.id).where(sql.raw(state)),
    ),
    uniqueIndex("items_by_ref")
      .on(t.treeId, t.kind, t.ref)
      .where(sql`ref is not null`),
    index("items_by_words").using("gin", t.wordStarts),
  ],
);

export const taggings = pgTable(
  "taggings",
  { treeId: uuid().notNull(), itemId: uuid().notNull(), tagId: uuid().notNull() },
  (t) => [
    primaryKey({ columns: [t.treeId, t.itemId, t.tagId] }),
    index("taggings_by_tag").on(t.treeId, t.tagId, t.itemId),
  ],
);

export const lists = pgTable(
  "lists",
  {
    treeId: treeId(),
    id: uuid().notNull(),
    name: text().notNull(),
    nameKey: key().notNull(),
    addAt: text({ enum: ["first", "last"] }).notNull(),
    position: key().notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.id] })],
);

export const entries = pgTable(
  "entries",
  { treeId: uuid().notNull(), listId: uuid().notNull(), itemId: uuid().notNull(), position: key().notNull() },
  (t) => [primaryKey({ columns: [t.treeId, t.itemId, t.listId] })],
);

export const searches = pgTable(
  "searches",
  {
    treeId: treeId(),
    id: uuid().notNull(),
    name: text().notNull(),
    nameKey: key().notNull(),
    q: text().notNull(),
    match: text({ enum: MATCHES }).notNull().default("words"),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.id] })],
);

/** No key leads to the ontology: deleting one must leave users' rows and their undo history whole. */
export const adoptions = pgTable(
  "adoptions",
  {
    treeId: treeId(),
    id: uuid().notNull(),
    version: integer().notNull(),
    language: text(),
    branches: json().$type<AdoptionRow["branches"]>().notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.id] }), index("adoptions_ontology").on(t.id)],
);

export const dismissals = pgTable("dismissals", { treeId: treeId(), id: uuid().notNull() }, (t) => [
  primaryKey({ columns: [t.treeId, t.id] }),
]);

/** What linkding's clients call an item or a tag. A row outlives those, so a delete that is undone keeps its number. */
export const clientIds = pgTable(
  "client_ids",
  { treeId: treeId(), id: uuid().notNull(), number: integer().notNull() },
  (t) => [primaryKey({ columns: [t.treeId, t.id] }), uniqueIndex("client_ids_number").on(t.treeId, t.number)],
);
