import { Worker } from "node:worker_threads";
import type { Author } from "@/lib/changes/run-command";
import { present } from "@/lib/collections";
import { perProcess } from "@/lib/db/connection";
import type { WriteFormat } from "@/lib/formats/catalog";
import { codeOf } from "@/lib/log";
import { Refusal, type Result, unwrap } from "@/lib/refusal";
import { Turnstile } from "@/lib/turnstile";
import type { ImportJob } from "./import";
import type { ImportOutcome, ImportProgress } from "./report";

// Files are read and written in a thread of their own: a large one slows no other request, and one
// that needs too much memory ends only that thread.

interface ExportJob {
  format: WriteFormat;
  rootId: string | undefined;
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

function start<T>(workerData: Task, onProgress?: OnProgress): Promise<{ result: Result<T>; worker: Worker }> {
  const worker = new Worker(present(process.env.TAGTREE_WORKER), {
    workerData,
    stdout: "format" in workerData,
    resourceLimits: { maxOldGenerationSizeMb: Number(process.env.TAGTREE_FILE_MEMORY_MB ?? 2048) },
  });
  return new Promise((resolve, reject) => {
    worker.on("message", (message: WorkerMessage<T>) =>
      "progress" in message ? onProgress?.(message.progress) : resolve({ result: message, worker }),
    );
    worker.on("error", (error) =>
      reject(codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : error),
    );
  });
}

async function aside<T>(task: Task, onProgress?: OnProgress): Promise<{ value: T; worker: Worker }> {
  const passed = await perProcess("workers", () => new Turnstile(WORKERS)).pass(WAIT_MS, () =>
    start<T>(task, onProgress),
  );
  if (!passed) throw new Refusal("busy", "Other imports and exports are running. Try again in a moment.");
  return { value: unwrap(passed.value.result), worker: passed.value.worker };
}

export async function importAside(
  { db, ...author }: Author,
  job: ImportJob,
  onProgress?: OnProgress,
): Promise<ImportOutcome> {
  return (await aside<ImportOutcome>({ author, job }, onProgress)).value;
}

/** Resolves once the tree has been read, with the name of its first tag and the file to come. */
export async function exportAside(
  { db, ...author }: Author,
  job: ExportJob,
  signal: AbortSignal,
): Promise<{ name: string | undefined; file: AsyncIterable<Uint8Array> }> {
  const { value: name, worker } = await aside<string | undefined>({ author, ...job });
  // A file that is cut short must fail its download, not look complete.
  worker.on("error", (error) => worker.stdout.destroy(error));
  if (signal.aborted) void worker.terminate();
  else signal.addEventListener("abort", () => void worker.terminate());
  return { name, file: worker.stdout };
}
