import { boolean, index, integer, json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Check } from "@/lib/model/ontologies/checks";
import type { ProposedTag } from "@/lib/model/ontologies/proposed-tag";
import type { LinkRow, TagRow } from "@/lib/model/rows";
import { userId } from "./accounts";
import { key, now, treeId } from "./base";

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
