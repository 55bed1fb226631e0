import { and, eq, sql, type SQL } from "drizzle-orm";
import { inTransaction, texts, uuids, type Db, type Scope } from "@/lib/server/db/connection";
import { pageKey } from "@/lib/server/db/derived";
import { jobs } from "@/lib/server/db/schema";
import { readSetting } from "@/lib/server/db/settings";

export type Job = typeof jobs.$inferSelect;

/** A tree's jobs fall due one after another, so that those of other trees get their turn between them. */
const SPACING = sql`interval '100 milliseconds'`;
/** Longer than any visit takes. */
const LEASE = sql`interval '2 minutes'`;

export const isFetchingOn = async (db: Db): Promise<boolean> => (await readSetting(db, "fetching")) === "on";

/** Does nothing unless an admin has turned fetching on. */
export async function queueVisits({ db, treeId }: Scope, urls: readonly string[]): Promise<void> {
  if (urls.length === 0 || !(await isFetchingOn(db))) return;
  // One link that a person has just saved should not wait behind their import.
  const start =
    urls.length === 1
      ? sql`now() - interval '1 day'`
      : sql`greatest(now(), (select max(run_at) from jobs where tree_id = ${treeId} and attempts = 0))`;
  await db.execute(sql`insert into jobs (tree_id, key, url, run_at)
    select ${treeId}::uuid, key, url, ${start} + (place - 1) * ${SPACING}
    from unnest(${uuids(urls.map(pageKey))}, ${texts(urls)}) with ordinality as wanted(key, url, place)
    on conflict do nothing`);
}

export async function claimJob(db: Db): Promise<Job | undefined> {
  const due = sql`select tree_id, key from jobs where run_at <= now() order by run_at limit 1 for update skip locked`;
  const [job] = await inTransaction(db, (tx) =>
    tx
      .update(jobs)
      .set({ runAt: sql`now() + ${LEASE}`, attempts: sql`attempts + 1` })
      .where(sql`(tree_id, key) = (${due})`)
      .returning(),
  );
  return job;
}

const isJob = ({ treeId, key }: Job): SQL | undefined => and(eq(jobs.treeId, treeId), eq(jobs.key, key));

export const finishJob = (db: Db, job: Job): Promise<unknown> => db.delete(jobs).where(isJob(job));

/** For a job that could not start. It has not used up an attempt. */
export const postponeJob = (db: Db, job: Job, seconds: number): Promise<unknown> =>
  db
    .update(jobs)
    .set({ runAt: sql`now() + make_interval(secs => ${seconds})`, attempts: job.attempts - 1 })
    .where(isJob(job));

export const jobsWaiting = ({ db, treeId }: Scope): Promise<number> =>
  db.$count(jobs, eq(jobs.treeId, treeId));
