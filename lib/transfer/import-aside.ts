import { Worker } from "node:worker_threads";
import type { Author } from "@/lib/changes/run-command";
import { present } from "@/lib/collections";
import { perProcess } from "@/lib/db/connection";
import { codeOf } from "@/lib/log";
import { Refusal, type Result, unwrap } from "@/lib/refusal";
import { Turnstile } from "@/lib/turnstile";
import type { ImportJob } from "./import";
import type { ImportOutcome, ImportProgress } from "./report";

export interface WorkerInput {
  author: Omit<Author, "db">;
  job: ImportJob;
}
export type WorkerMessage = { progress: ImportProgress } | Result<ImportOutcome>;

const WORKERS = 3;
const WAIT_MS = 10_000;

function runWorker(
  workerData: WorkerInput,
  onProgress?: (progress: ImportProgress) => void,
): Promise<Result<ImportOutcome>> {
  const worker = new Worker(present(process.env.TAGTREE_IMPORT_WORKER), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: Number(process.env.TAGTREE_IMPORT_MEMORY_MB ?? 2048) },
  });
  return new Promise((resolve, reject) => {
    worker.on("message", (message: WorkerMessage) =>
      "progress" in message ? onProgress?.(message.progress) : resolve(message),
    );
    worker.on("error", (error) => {
      const tooLarge = new Refusal(
        "too_large",
        "This file needs more memory than an import may use. Split it.",
      );
      reject(codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : error);
    });
  });
}

/** Imports in a thread of its own, so that a large file slows no other request, and a greedy one ends only that thread. */
export async function importAside(
  { db, ...author }: Author,
  job: ImportJob,
  onProgress?: (progress: ImportProgress) => void,
): Promise<ImportOutcome> {
  const workers = perProcess("imports", () => new Turnstile(WORKERS));
  const result = await workers.pass(WAIT_MS, () => runWorker({ author, job }, onProgress));
  if (!result) throw new Refusal("busy", "Other imports are running. Try again in a moment.");
  return unwrap(result.value);
}
