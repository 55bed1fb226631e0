import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { perProcess } from "@/lib/server/db/connection";

// An export waits for its download in a file, so a download that is slow or paused holds no thread and no memory.

const MOST_A_USER = 8;
const STALLED_MS = 10 * 60_000;
const LOOK_EVERY_MS = 20;
/** One that is done as soon as this is sent with its size. */
const PATIENCE_MS = 700;
const PIECE_BYTES = 256 * 1024;

/** The bytes of a file as they are written. If the writing fails, so does this. */
async function* follow(
  handle: FileHandle,
  filling: Promise<void>,
  isFilled: () => boolean,
  onRead: () => void,
): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const wasFilled = isFilled();
    const { buffer, bytesRead } = await handle.read(
      Buffer.allocUnsafe(PIECE_BYTES),
      0,
      PIECE_BYTES,
      position,
    );
    position += bytesRead;
    onRead();
    if (bytesRead > 0) yield buffer.subarray(0, bytesRead);
    else if (wasFilled) return await filling;
    else await sleep(LOOK_EVERY_MS);
  }
}

/** Has `fill` write a file, and returns a stream of it once that has begun. The file has no name, so a crash leaves nothing behind. */
export async function spool(
  userId: string,
  signal: AbortSignal,
  fill: (fd: number) => Promise<void>,
): Promise<{ size: number | undefined; file: Readable }> {
  const waiting = perProcess("spools", () => new Set<{ userId: string }>());
  if ([...waiting].filter((entry) => entry.userId === userId).length >= MOST_A_USER)
    throw new Refusal("busy", `You have ${MOST_A_USER} downloads under way. Finish or cancel one first.`);
  const entry = { userId };
  waiting.add(entry);
  let handle: FileHandle | undefined;
  let settled: Promise<unknown> = Promise.resolve();
  // The file's number must not be given to another while it is still written to.
  const release = (): Promise<unknown> =>
    settled.then(() => handle?.close()).finally(() => waiting.delete(entry));

  try {
    const name = path.join(tmpdir(), `tagtree-${newId()}`);
    handle = await open(name, "wx+", 0o600);
    await unlink(name);
    const [filling, until] = [fill(handle.fd), Date.now() + PATIENCE_MS];
    let filled = false;
    settled = Promise.allSettled([filling]).then(() => (filled = true));
    while (!filled && (Date.now() < until || (await handle.stat()).size === 0)) await sleep(LOOK_EVERY_MS);
    const size = filled ? await filling.then(async () => (await handle?.stat())?.size) : undefined;

    const watchdog = setTimeout(() => file.destroy(), STALLED_MS);
    const file: Readable = Readable.from(
      follow(
        handle,
        filling,
        () => filled,
        () => watchdog.refresh(),
      ),
      { objectMode: false },
    );
    file.on("close", () => {
      clearTimeout(watchdog);
      void release();
    });
    if (signal.aborted) file.destroy();
    else signal.addEventListener("abort", () => file.destroy());
    return { size, file };
  } catch (error) {
    await release();
    throw error;
  }
}
