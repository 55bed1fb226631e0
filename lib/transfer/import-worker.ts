import { parentPort, workerData } from "node:worker_threads";
import { connect, databaseUrl } from "@/lib/db/connection";
import { settle } from "@/lib/db/errors";
import type { WorkerInput, WorkerMessage } from "./import-aside";
import { importFile } from "./import";

const { author, job } = workerData as WorkerInput;
const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

const db = connect(databaseUrl());
const result = await settle(() => importFile({ ...author, db }, job, (progress) => post({ progress })));
await db.$client.end({ timeout: 1 });
post(result);
