import { setTimeout as sleep } from "node:timers/promises";
import { attempt, Refusal } from "@/lib/model/refusal";
import type { Db } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { claimJob, finishJob, postponeJob, type Job } from "@/lib/server/jobs/queue";
import type { Network } from "./download";
import { forgetOldTurns, networkFor } from "./network";

const AT_ONCE = 4;
const IDLE_MS = 1000;
/** A job comes round again only if its worker died, or could not store what it found. */
const MOST_ATTEMPTS = 3;

export async function runJob(db: Db, job: Job, resolve?: Network["resolve"]): Promise<void> {
  const scope = { db, treeId: job.treeId };
  const network = await networkFor(scope, resolve);
  // Its parsers are loaded only on a server that fetches.
  const { visitAndStore } = await import("./visit");
  const outcome =
    network && job.attempts <= MOST_ATTEMPTS && (await attempt(() => visitAndStore(scope, job.url, network)));
  await (outcome instanceof Refusal ? postponeJob(db, job, 5 + 10 * Math.random()) : finishJob(db, job));
}

/** Works off the jobs of all trees, beside any other instances, until it is stopped. */
export async function runJobs(db: Db, stop: AbortSignal): Promise<void> {
  const running = new Set<Promise<unknown>>();
  for (let worked = false; !stop.aborted;) {
    const job = await claimJob(db).catch((error: unknown) => void explain(error));
    if (job) {
      const work: Promise<unknown> = runJob(db, job)
        .catch(explain)
        .finally(() => running.delete(work));
      if (running.add(work).size === AT_ONCE) await Promise.race(running);
    } else {
      if (worked) await forgetOldTurns(db).catch(explain);
      await sleep(IDLE_MS);
    }
    worked = job !== undefined;
  }
}
