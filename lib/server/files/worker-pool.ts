import { eq } from "drizzle-orm";
import type { WriteFormat } from "@/lib/model/files/formats";
import type { ImportOutcome, ImportProgress } from "@/lib/model/files/report";
import type { AdoptionReport } from "@/lib/model/ontologies/views";
import { Refusal, type Result, unwrap } from "@/lib/model/refusal";
import type { Author } from "@/lib/server/changes/run-command";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { perProcess } from "@/lib/server/db/connection";
import { ontologies } from "@/lib/server/db/schema";
import { type AdoptionJob, runAdoption } from "@/lib/server/ontologies/adoption";
import { listOntologies } from "@/lib/server/ontologies/catalog";
import { Semaphore } from "@/lib/server/semaphore";
import type { ImportJob } from "./import";
import { runInThread } from "./threads";

// Files are read and written, and large ontologies adopted, in a thread of their own: a large one slows no other request, and one
// that needs too much memory ends only that thread.

interface ExportJob {
  format: WriteFormat;
  rootId: string | undefined;
  /** The open file to write to. */
  fd: number;
}

export type Task = { author: Omit<Author, "db"> } & ({ job: ImportJob } | ExportJob | AdoptionJob);
/** A line of the answer to an upload. */
export type ImportMessage = { progress: ImportProgress } | Result<ImportOutcome>;

type OnProgress = (progress: ImportProgress) => void;

const WORKERS = 3;
const WAIT_MS = 10_000;

async function inWorker<T>(task: Task, onProgress?: OnProgress): Promise<T> {
  const passed = await perProcess("workers", () => new Semaphore(WORKERS)).pass(WAIT_MS, () =>
    runInThread<T>(task, onProgress),
  );
  if (!passed) throw new Refusal("busy", "Other imports and exports are running. Try again in a moment.");
  return unwrap(passed.value);
}

export function importInWorker(
  { db, ...author }: Author,
  job: ImportJob,
  onProgress?: OnProgress,
): Promise<ImportOutcome> {
  return inWorker({ author, job }, onProgress);
}

export const exportInWorker = ({ db, ...author }: Author, job: ExportJob): Promise<void> =>
  inWorker({ author, ...job });

/** With fewer tags on both sides together, it is over sooner than a thread would start. */
const FEW_TAGS = 5000;

export async function adoptInWorker(author: Author, job: AdoptionJob): Promise<AdoptionReport> {
  const { db, ...detached } = author;
  // One that has gone is refused by the command itself, unless that has a receipt.
  const [ontology] = await listOntologies(db, { drafts: false }, eq(ontologies.id, job.intent.ontologyId));
  const tags = (ontology?.tagCount ?? 0) + (await readTreeState(author)).tagCount;
  return tags < FEW_TAGS ? runAdoption(author, job) : inWorker({ author: detached, ...job });
}
