import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { present } from "@/lib/model/collections";
import type { ImportProgress } from "@/lib/model/files/report";
import { Refusal, type Result } from "@/lib/model/refusal";
import { perProcess } from "@/lib/server/db/connection";
import { codeOf } from "@/lib/server/log";

/** What a thread posts: any number of the first, then the second. */
export type Reply<T> = { progress: ImportProgress } | { result: Result<T>; bytesHeld: number };

// Loading the code is most of a small task's time, and an import follows its preview. So a thread that holds little waits for the next.
const SPARE_BYTES = 80 * 2 ** 20;
const SPARE_MS = 10_000;

/** Each with the timer that ends it. */
const spareThreads = (): Map<Worker, NodeJS.Timeout> =>
  perProcess("spareThreads", () => new Map<Worker, NodeJS.Timeout>());

function claim(thread: Worker): Worker {
  clearTimeout(spareThreads().get(thread));
  spareThreads().delete(thread);
  return thread;
}

function newThread(): Worker {
  const thread = new Worker(present(process.env.TAGTREE_WORKER), {
    resourceLimits: { maxOldGenerationSizeMb: Number(process.env.TAGTREE_FILE_MEMORY_MB ?? 2048) },
  });
  return thread.on("error", () => claim(thread));
}

const outOfMemory = (): Refusal =>
  new Refusal(
    "too_large",
    "This file needs more memory than the server gives one. Use the command line, or do it in parts.",
  );

/** Resolves only when the thread has ended or is spare, so that there are never more of them than tasks at once. */
export async function runInThread<T>(
  task: unknown,
  onProgress?: (progress: ImportProgress) => void,
): Promise<Result<T>> {
  const [spare] = spareThreads().keys();
  const thread = spare ? claim(spare) : newThread();
  let worthKeeping = false;
  try {
    thread.postMessage(task);
    for await (const [reply] of on(thread, "message", { close: ["exit"] }) as AsyncIterable<[Reply<T>]>) {
      if ("progress" in reply) onProgress?.(reply.progress);
      else {
        worthKeeping = "value" in reply.result && reply.bytesHeld < SPARE_BYTES;
        return reply.result;
      }
    }
    throw new Error("A thread ended without an answer.");
  } catch (error) {
    throw codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : error;
  } finally {
    if (worthKeeping && spareThreads().size === 0) {
      thread.unref();
      spareThreads().set(thread, setTimeout(() => void claim(thread).terminate(), SPARE_MS).unref());
    } else await thread.terminate();
  }
}
