import { boolean, index, integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instant, key, now, treeId } from "./base";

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
