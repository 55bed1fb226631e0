import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { parentPort, workerData } from "node:worker_threads";
import { connect, databaseUrl, inSnapshot } from "@/lib/server/db/connection";
import { asResult } from "@/lib/server/db/errors";
import type { Task, WorkerMessage } from "./worker-pool";

const task = workerData as Task;
const post = (message: WorkerMessage<unknown>): void => parentPort?.postMessage(message);
const db = connect(databaseUrl());
const author = { ...task.author, db };

/** Each task loads only its own code, since loading is most of a small one's time. */
async function run(): Promise<unknown> {
  if ("job" in task) {
    const { importFile } = await import("./import");
    return importFile(author, task.job, (progress) => post({ progress }));
  }
  if ("intent" in task) return (await import("@/lib/server/ontologies/adoption")).runAdoption(author, task);
  const { exportText } = await import("./export");
  const file = createWriteStream("", { fd: task.fd, autoClose: false });
  return inSnapshot(author, (scope) => pipeline(exportText(scope, task.format, task.rootId), file));
}

const result = await asResult(run);
await db.$client.end({ timeout: 1 });
post(result);
