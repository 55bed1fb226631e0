import {
  boolean,
  index,
  integer,
  pgTable,
  type PgUUIDBuilderInitial,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { instant, now, treeId } from "./base";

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

export const userId = (): PgUUIDBuilderInitial<""> =>
  uuid().references(() => users.id, { onDelete: "cascade" });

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
