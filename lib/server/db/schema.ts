import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  customType,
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
import type { Edit } from "@/lib/model/edits";
import type { Check } from "@/lib/model/ontologies/checks";
import type { ProposedTag } from "@/lib/model/ontologies/proposed-tag";
import type { AdoptionRow, LinkRow, Origin, TagRow } from "@/lib/model/rows";
import { MATCHES } from "@/lib/model/search/query";
import type { Label, Mapping, Replaced, TagNote } from "@/lib/model/tags/vocabulary";
import { readTimestamp } from "./timestamps";

// Drizzle cannot declare deferrable constraints, so the keys between a tree's tables, and the
// uniqueness of names and positions, stand in drizzle/0002_constraints.sql.

/** Compared byte by byte, whatever the database's locale. */
const key = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

/** ISO 8601 in UTC, as the API and recorded changes hold it. */
const instant = customType<{ data: string; driverData: string }>({
  dataType: () => "timestamp(3) with time zone",
  fromDriver: readTimestamp,
});

const now = () =>
  instant()
    .notNull()
    .default(sql`now()`);
const revision = () => bigint({ mode: "number" });

export const settings = pgTable("settings", {
  name: text({
    enum: [
      "instanceId",
      "sessionSecret",
      "setupCode",
      "signUp",
      "providerSignUp",
      "fetching",
      "allowedHosts",
      "lastBackup",
    ],
  }).primaryKey(),
  value: text().notNull(),
});

export const trees = pgTable("trees", {
  id: uuid().primaryKey(),
  revision: revision().notNull().default(0),
  tagCount: integer().notNull().default(0),
  itemCount: integer().notNull().default(0),
  /** The sum of its changes' `bytes`. */
  historyBytes: bigint({ mode: "number" }).notNull().default(0),
});

const treeId = () =>
  uuid()
    .notNull()
    .references(() => trees.id, { onDelete: "cascade" });

export const users = pgTable("users", {
  id: uuid().primaryKey(),
  treeId: treeId().unique("users_tree"),
  email: text().notNull().unique(),
  passwordHash: text(),
  isAdmin: boolean().notNull().default(false),
  disabled: boolean().notNull().default(false),
  /** Raised to end every session of the account. */
  sessionVersion: integer().notNull().default(0),
  createdAt: now(),
});

const userId = () => uuid().references(() => users.id, { onDelete: "cascade" });

/** A browser that is signed in. Its cookie holds only this row's id. */
export const sessions = pgTable(
  "sessions",
  {
    id: uuid().primaryKey(),
    userId: userId().notNull(),
    /** It is good for as long as this is its account's `sessionVersion`. */
    version: integer().notNull(),
    userAgent: text().notNull(),
    address: text().notNull(),
    createdAt: now(),
    seenAt: now(),
  },
  (t) => [index("sessions_user").on(t.userId)],
);

export const apiTokens = pgTable(
  "api_tokens",
  {
    id: uuid().primaryKey(),
    userId: userId().notNull(),
    name: text().notNull(),
    hash: text().notNull().unique(),
    readOnly: boolean().notNull(),
    createdAt: now(),
  },
  (t) => [index("api_tokens_user").on(t.userId)],
);

/** A single-use link: an invitation where it has no user, else a password reset. */
export const accountLinks = pgTable("account_links", {
  hash: text().primaryKey(),
  userId: userId(),
  expiresAt: instant().notNull(),
});

/** Who an OpenID Connect provider says a user is. */
export const identities = pgTable(
  "identities",
  { issuer: text().notNull(), subject: text().notNull(), userId: userId().notNull() },
  (t) => [
    primaryKey({ columns: [t.issuer, t.subject] }),
    uniqueIndex("identities_user").on(t.userId, t.issuer),
  ],
);

export const signInAttempts = pgTable("sign_in_attempts", {
  key: text().primaryKey(),
  count: integer().notNull(),
  since: now(),
});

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

/** Its id is that of the tree that holds its draft. */
export const ontologies = pgTable("ontologies", {
  id: treeId().primaryKey(),
  name: text().notNull(),
  nameKey: key().notNull().unique("ontologies_name"),
  description: text().notNull(),
  requireDescriptions: boolean().notNull(),
  requiredChecks: text().array().$type<Check[]>().notNull().default([]),
  slug: text().unique("ontologies_slug"),
  public: boolean().notNull().default(false),
  /** The newest published version, or 0. */
  version: integer().notNull().default(0),
});

export const ontologyVersions = pgTable(
  "ontology_versions",
  {
    ontologyId: uuid()
      .notNull()
      .references(() => ontologies.id, { onDelete: "cascade" }),
    number: integer().notNull(),
    note: text().notNull(),
    tagCount: integer().notNull(),
    /** Never changed and always read whole, so it is one value. */
    content: json().$type<{ tags: TagRow[]; links: LinkRow[] }>().notNull(),
    publishedAt: now(),
  },
  (t) => [primaryKey({ columns: [t.ontologyId, t.number] })],
);

/** What a user has chosen to send to an ontology's curators. It is all that they see of that user's tree. */
export const proposals = pgTable(
  "proposals",
  {
    id: uuid().primaryKey(),
    ontologyId: uuid()
      .notNull()
      .references(() => ontologies.id, { onDelete: "cascade" }),
    userId: userId().notNull(),
    content: json().$type<ProposedTag>().notNull(),
    note: text().notNull(),
    status: text({ enum: ["open", "accepted", "declined"] }).notNull(),
    answer: text().notNull(),
    createdAt: now(),
  },
  (t) => [
    index("proposals_of_ontology").on(t.ontologyId, t.createdAt),
    index("proposals_of_user").on(t.userId),
  ],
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

export const changes = pgTable(
  "changes",
  {
    treeId: treeId(),
    revision: revision().notNull(),
    /** The id of the command that made it. */
    id: text().notNull(),
    action: text({ enum: ["do", "undo", "redo"] }).notNull(),
    /** Where a `do` stands: on the undo stack, on the redo stack, or on neither. */
    state: text({ enum: ["done", "undone"] }),
    summary: text().notNull(),
    actorId: uuid().notNull(),
    via: text({ enum: ["page", "script"] }).notNull(),
    /** How many of its edits are to rows that the page holds. */
    heldEdits: integer().notNull(),
    /** Roughly the room that it takes, with its parts. */
    bytes: bigint({ mode: "number" }).notNull().default(0),
    deletesItems: boolean().notNull().default(false),
    at: now(),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.revision] }),
    index("changes_stacked")
      .on(t.treeId, t.state, t.revision)
      .where(sql`state is not null`),
    index("changes_deleting")
      .on(t.treeId, t.revision)
      .where(sql`deletes_items`),
  ],
);

/** A change's edits, in parts of bounded size, so that an import of any size can be recorded and undone. */
export const changeParts = pgTable(
  "change_parts",
  {
    treeId: treeId(),
    revision: revision().notNull(),
    number: integer().notNull(),
    held: boolean().notNull(),
    edits: json().$type<Edit[]>().notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.revision, t.number] })],
);

export const receipts = pgTable(
  "receipts",
  {
    treeId: treeId(),
    id: text().notNull(),
    /** A digest of the request, so that an id used again for something else is noticed. */
    fingerprint: text().notNull(),
    reply: json().$type<{ value: unknown }>().notNull(),
    at: now(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.id] }), index("receipts_by_age").on(t.treeId, t.at)],
);

/** What was found at an address. It goes by the address and not by an item, so it outlives a delete that is undone. */
export const pages = pgTable(
  "pages",
  {
    treeId: treeId(),
    key: uuid().notNull(),
    title: text(),
    description: text(),
    dead: boolean().notNull(),
    visitedAt: now(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.key] })],
);

export const icons = pgTable(
  "icons",
  { treeId: treeId(), host: key().notNull(), type: text().notNull(), base64: text().notNull() },
  (t) => [primaryKey({ columns: [t.treeId, t.host] })],
);

/** An address that waits for its visit. Claiming a job moves `runAt` on, so one whose worker has died comes round again. */
export const jobs = pgTable(
  "jobs",
  {
    treeId: treeId(),
    key: uuid().notNull(),
    url: text().notNull(),
    attempts: integer().notNull().default(0),
    runAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.key] }), index("jobs_due").on(t.runAt)],
);

/** When a host, or a user, has used up the requests that it has been given so far. */
export const requestRates = pgTable("request_rates", {
  key: uuid().primaryKey(),
  busyUntil: instant().notNull(),
});

/** What linkding's clients call an item or a tag. A row outlives those, so a delete that is undone keeps its number. */
export const clientIds = pgTable(
  "client_ids",
  { treeId: treeId(), id: uuid().notNull(), number: integer().notNull() },
  (t) => [primaryKey({ columns: [t.treeId, t.id] }), uniqueIndex("client_ids_number").on(t.treeId, t.number)],
);
