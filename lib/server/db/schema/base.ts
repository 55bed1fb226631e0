import { type HasDefault, type NotNull, sql } from "drizzle-orm";
import {
  bigint,
  customType,
  integer,
  type PgBigInt53BuilderInitial,
  pgTable,
  type PgUUIDBuilderInitial,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import { readTimestamp } from "@/lib/server/db/timestamps";

/** Compared byte by byte, whatever the database's locale. */
export const key = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

export const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

/** ISO 8601 in UTC, as the API and recorded changes hold it. */
export const instant = customType<{ data: string; driverData: string }>({
  dataType: () => "timestamp(3) with time zone",
  fromDriver: readTimestamp,
});

const unnamedInstant = () => instant();

export const now = (): HasDefault<NotNull<ReturnType<typeof unnamedInstant>>> =>
  unnamedInstant()
    .notNull()
    .default(sql`now()`);
export const revision = (): PgBigInt53BuilderInitial<""> => bigint({ mode: "number" });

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

export const treeId = (): NotNull<PgUUIDBuilderInitial<"">> =>
  uuid()
    .notNull()
    .references(() => trees.id, { onDelete: "cascade" });
