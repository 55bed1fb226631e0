import type postgres from "postgres";
import { Refusal } from "@/lib/model/refusal";

type Options = postgres.Options<Record<string, never>>;

/** Meant for other clients: libpq, Prisma, and hosted providers' own. The driver would send them on as settings. */
const FOR_OTHER_CLIENTS =
  /^(keepalives\w*|tcp_user_timeout|gss\w+|krbsrvname|sslcompression|sslsni|sslaccept|ssl_m\w+_protocol_version|load_balance_hosts|fallback_application_name|supa|pgbouncer|schema|connection_limit|pool_timeout|socket_timeout|statement_cache_size|uselibpqcompat)$/;

/** The timeouts turn a database that is down or swamped into a prompt `busy`. */
const DEFAULTS = { connect_timeout: 3, queue_timeout: 5, idle_timeout: 300 };

/** How dates and strings are spelled must not depend on the server. PgBouncer passes these on too. */
const SETTINGS = { DateStyle: "ISO, YMD", TimeZone: "UTC", standard_conforming_strings: "on" };

const isPinned = (name: string): boolean =>
  Object.keys(SETTINGS).some((setting) => setting.toLowerCase() === name.toLowerCase());

/** What to hand the driver for an address as a hosted provider or another tool gives it. */
export function clientOptions(address: string): { url: string; options: Options } {
  // Not `URL`, which refuses a list of hosts.
  const [base = "", ...query] = address.split("?");
  const given = new URLSearchParams(query.join("?"));
  if (given.get("gssencmode") === "require")
    throw new Refusal("invalid", "Tagtree cannot use GSSAPI. Put sslmode=require in DATABASE_URL instead.");

  const kept = [...given].filter(([name]) => !FOR_OTHER_CLIENTS.test(name) && !isPinned(name));
  const defaults = Object.entries(DEFAULTS).filter(
    ([name]) => !given.has(name) && !process.env[`PG${name.toUpperCase()}`],
  );
  const isPooler = Boolean(process.env.DATABASE_LISTEN_URL) || given.get("pgbouncer") === "true";
  const schema = given.get("schema");
  // A pooler refuses a search path, and providers name `public` in every address that they hand out.
  const searchPath = schema && !(isPooler && schema === "public") && `"${schema.replaceAll('"', '""')}"`;
  return {
    url: `${base}?${new URLSearchParams(kept)}`,
    options: {
      ...Object.fromEntries(defaults),
      // A pooler may not keep prepared statements.
      ...(isPooler && { prepare: false }),
      connection: {
        application_name: "tagtree",
        ...SETTINGS,
        ...(searchPath && { search_path: searchPath }),
      },
    },
  };
}
