import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { connect, databaseUrl, type Db, inSnapshot } from "@/lib/server/db/connection";
import { asResult } from "@/lib/server/db/errors";
import type { Reply } from "./threads";
import type { Task } from "./worker-pool";

const post = (reply: Reply<unknown>): void => parentPort?.postMessage(reply);

/** Each task loads only its own code, since loading is most of a small one's time. */
async function run(db: Db, task: Task): Promise<unknown> {
  const author = { ...task.author, db };
  if ("job" in task) {
    const { importFile } = await import("./import");
    return importFile(author, task.job, (progress) => post({ progress }));
  }
  if ("intent" in task) return (await import("@/lib/server/ontologies/adoption")).runAdoption(author, task);
  const { exportText } = await import("./export");
  const file = createWriteStream("", { fd: task.fd, autoClose: false });
  return inSnapshot(author, (scope) => pipeline(exportText(scope, task.format, task.rootId), file));
}

async function answer(task: Task): Promise<void> {
  const db = connect(databaseUrl());
  const result = await asResult(() => run(db, task));
  await db.$client.end({ timeout: 1 });
  const { total_heap_size, external_memory } = getHeapStatistics();
  post({ result, bytesHeld: total_heap_size + external_memory });
}

parentPort?.on("message", (task: Task) => void answer(task));
