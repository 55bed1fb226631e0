import { lookup } from "node:dns/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { lt, sql, type SQL } from "drizzle-orm";
import { Refusal } from "@/lib/model/refusal";
import { inTransaction, rows, type Db, type Scope } from "@/lib/server/db/connection";
import { digestKey } from "@/lib/server/db/derived";
import { jobs, requestRates } from "@/lib/server/db/schema";
import { readSetting, writeSetting } from "@/lib/server/db/settings";
import { isFetchingOn } from "@/lib/server/jobs/queue";
import { parseAllowedHosts } from "./address-rules";
import type { Network } from "./download";

export interface Fetching {
  on: boolean;
  /** Private hosts that may be fetched all the same. */
  allowedHosts: string[];
}

export const readFetching = async (db: Db): Promise<Fetching> => ({
  on: await isFetchingOn(db),
  allowedHosts: parseAllowedHosts((await readSetting(db, "allowedHosts")) ?? ""),
});

export async function setFetching(
  db: Db,
  { on, allowedHosts }: { on?: boolean | undefined; allowedHosts?: string | undefined },
): Promise<void> {
  if (allowedHosts !== undefined)
    await writeSetting(db, "allowedHosts", parseAllowedHosts(allowedHosts).join("\n"));
  if (on !== undefined) await writeSetting(db, "fetching", on ? "on" : "off");
  if (on === false) await db.delete(jobs);
}

/** Each request takes `gapMs` of a host's or a user's time, of which `burstMs` may have been saved up. */
const RATES = { host: { gapMs: 500, burstMs: 4000 }, user: { gapMs: 100, burstMs: 3000 } };
const MOST_WAIT_MS = 3000;

/** Books the next free moment, on all instances, and waits for it. */
export async function takeTurn(db: Db, kind: keyof typeof RATES, name: string): Promise<void> {
  const { gapMs, burstMs } = RATES[kind];
  const ms = (count: number): SQL => sql`make_interval(secs => ${count / 1000})`;
  const [booked] = await inTransaction(db, (tx) =>
    rows<{ wait: number }>(
      tx,
      sql`insert into request_rates as rate values (${digestKey(`${kind} ${name}`)}, now() - ${ms(burstMs - gapMs)})
        on conflict (key) do update set busy_until = greatest(rate.busy_until, now() - ${ms(burstMs)}) + ${ms(gapMs)}
        where rate.busy_until < now() + ${ms(MOST_WAIT_MS)}
        returning extract(epoch from busy_until - now())::float * 1000 as wait`,
    ),
  );
  if (!booked) throw new Refusal("rate_limited", "Too many pages are being fetched. Try again in a moment.");
  if (booked.wait > 0) await sleep(booked.wait);
}

export const forgetOldTurns = (db: Db): Promise<unknown> =>
  db.delete(requestRates).where(lt(requestRates.busyUntil, sql`now() - interval '1 minute'`));

/** The world as a tree's requests may reach it, or nothing while fetching is off. */
export async function networkFor(
  { db, treeId }: Scope,
  resolve: Network["resolve"] = (name) => lookup(name, { all: true }),
): Promise<Network | undefined> {
  const { on, allowedHosts } = await readFetching(db);
  if (!on) return undefined;
  const takeBoth = (host: string): Promise<void> =>
    takeTurn(db, "host", host).then(() => takeTurn(db, "user", treeId));
  return { resolve, allowedHosts, takeTurn: takeBoth, timeoutMs: 10_000 };
}
