import { Worker } from "node:worker_threads";
import { present } from "@/lib/model/collections";
import type { WriteFormat } from "@/lib/model/files/formats";
import type { ImportOutcome, ImportProgress } from "@/lib/model/files/report";
import { Refusal, unwrap, type Result } from "@/lib/model/refusal";
import type { Author } from "@/lib/server/changes/run-command";
import { perProcess } from "@/lib/server/db/connection";
import { codeOf } from "@/lib/server/log";
import { Semaphore } from "@/lib/server/semaphore";
import type { ImportJob } from "./import";

// Files are read and written in a thread of their own: a large one slows no other request, and one
// that needs too much memory ends only that thread.

interface ExportJob {
  format: WriteFormat;
  rootId: string | undefined;
  /** The open file to write to. */
  fd: number;
}

export type Task = { author: Omit<Author, "db"> } & ({ job: ImportJob } | ExportJob);
export type WorkerMessage<T = ImportOutcome> = { progress: ImportProgress } | Result<T>;

type OnProgress = (progress: ImportProgress) => void;

const WORKERS = 3;
const WAIT_MS = 10_000;

const outOfMemory = (): Refusal =>
  new Refusal(
    "too_large",
    "This file needs more memory than the server gives one. Use the command line, or do it in parts.",
  );

/** Resolves only when the thread has ended, so that there are never more of them than turns. */
async function run<T>(workerData: Task, onProgress?: OnProgress): Promise<Result<T>> {
  const worker = new Worker(present(process.env.TAGTREE_WORKER), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: Number(process.env.TAGTREE_FILE_MEMORY_MB ?? 2048) },
  });
  return new Promise<Result<T>>((resolve, reject) => {
    worker.on("message", (message: WorkerMessage<T>) =>
      "progress" in message ? onProgress?.(message.progress) : resolve(message),
    );
    worker.on("error", (error) =>
      reject(codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : error),
    );
  }).finally(() => worker.terminate());
}

async function inWorker<T>(task: Task, onProgress?: OnProgress): Promise<T> {
  const passed = await perProcess("workers", () => new Semaphore(WORKERS)).pass(WAIT_MS, () =>
    run<T>(task, onProgress),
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

/** Writes an export to a file, and resolves with the name of its first tag. */
export const exportInWorker = ({ db, ...author }: Author, job: ExportJob): Promise<string | undefined> =>
  inWorker({ author, ...job });
