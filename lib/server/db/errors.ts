import { Refusal, type Result } from "@/lib/model/refusal";
import { codeOf, logFault } from "@/lib/server/log";

const LOCK_TIMEOUT = "55P03";
const UNAVAILABLE = [
  // Postgres: a lost connection, no room or no connections left, starting or stopping, a disk error, read-only.
  /^(08...|53...|57P0.|58030|25006)$/,
  // The system: any failure to find the host or to talk to it.
  /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)\w+|ENOTFOUND|EAI_AGAIN|ENOENT)$/,
  // The driver.
  /^(CONNECTION_\w+|\w+_TIMEOUT)$/,
];

export const treeBusy = (): Refusal =>
  new Refusal("busy", "Another change to this tree is still being saved. Try again in a moment.");

export const databaseDown = (): Refusal =>
  new Refusal("busy", "The database is not answering. Try again in a moment.");

/** What to tell the caller about an error. A fault of ours is logged, and its cause kept from them. */
export function explain(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const code = codeOf(error) ?? "";
  if (code === LOCK_TIMEOUT) return treeBusy();
  if (UNAVAILABLE.some((pattern) => pattern.test(code))) return databaseDown();
  logFault(error);
  return new Refusal("fault", "Something went wrong on the server. Its log has the cause.");
}

export async function asResult<T>(work: () => Promise<T>): Promise<Result<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { problem: explain(error).problem };
  }
}
