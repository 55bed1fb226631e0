import { open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Readable } from "node:stream";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { perProcess } from "@/lib/server/db/connection";

// An export waits for its download in a file, so a download that is slow or paused holds no thread and no memory.

const MOST_A_USER = 8;
const STALLED_MS = 10 * 60_000;

/** Has `fill` write a file, and returns a stream of it. The file has no name, so a crash leaves nothing behind. */
export async function spool<T>(
  userId: string,
  signal: AbortSignal,
  fill: (fd: number) => Promise<T>,
): Promise<{ value: T; size: number; file: Readable }> {
  const waiting = perProcess("spools", () => new Set<{ userId: string }>());
  if ([...waiting].filter((entry) => entry.userId === userId).length >= MOST_A_USER)
    throw new Refusal("busy", `You have ${MOST_A_USER} downloads under way. Finish or cancel one first.`);
  const entry = { userId };
  waiting.add(entry);
  let handle;
  try {
    const name = path.join(tmpdir(), `tagtree-${newId()}`);
    handle = await open(name, "wx+", 0o600);
    await unlink(name);
    const value = await fill(handle.fd);
    const { size } = await handle.stat();
    const file = handle.createReadStream({ start: 0 });
    let read = 0;
    const watchdog = setInterval(
      () => (file.bytesRead === read ? file.destroy() : (read = file.bytesRead)),
      STALLED_MS,
    );
    file.on("close", () => {
      clearInterval(watchdog);
      waiting.delete(entry);
    });
    if (signal.aborted) file.destroy();
    else signal.addEventListener("abort", () => file.destroy());
    return { value, size, file };
  } catch (error) {
    waiting.delete(entry);
    await handle?.close();
    throw error;
  }
}
