import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Edit } from "@/lib/model/edits";
import { now, revision, treeId } from "./base";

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
