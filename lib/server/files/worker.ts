import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { parentPort, workerData } from "node:worker_threads";
import { connect, databaseUrl, inSnapshot } from "@/lib/server/db/connection";
import { asResult } from "@/lib/server/db/errors";
import { runAdoption } from "@/lib/server/ontologies/adoption";
import { exportText } from "./export";
import { importFile } from "./import";
import type { Task, WorkerMessage } from "./worker-pool";

const task = workerData as Task;
const post = (message: WorkerMessage<unknown>): void => parentPort?.postMessage(message);
const db = connect(databaseUrl());
const author = { ...task.author, db };

async function run(): Promise<unknown> {
  if ("job" in task) return importFile(author, task.job, (progress) => post({ progress }));
  if ("intent" in task) return runAdoption(author, task);
  const file = createWriteStream("", { fd: task.fd, autoClose: false });
  return inSnapshot(author, (scope) => pipeline(exportText(scope, task.format, task.rootId), file));
}

const result = await asResult(run);
await db.$client.end({ timeout: 1 });
post(result);
