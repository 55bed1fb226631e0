import { openSync, readFileSync, readSync, statSync } from "node:fs";
import type { Bytes } from "@/lib/formats/bytes";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";

/** Small parts are asked for in order, so each read brings the next ones along. */
const READ_AHEAD = 2 ** 20;

/** A file larger than an upload is never held whole, so only a reader that goes through it in parts can take it. */
export function fileBytes(file: string): Bytes {
  const { size } = statSync(file);
  if (size <= LIMITS.uploadBytes) return readFileSync(file);
  const fd = openSync(file, "r");
  let held = { start: 0, buffer: Buffer.alloc(0) };
  return {
    length: size,
    subarray(start, end) {
      const length = Math.max(Math.min(end, size) - start, 0);
      if (length > LIMITS.uploadBytes)
        throw new Refusal(
          "too_large",
          "A file can be 50 MB at most, unless it is Tagtree's own JSON export or a CSV table, in UTF-8.",
        );
      if (start < held.start || start + length > held.start + held.buffer.length) {
        const buffer = Buffer.allocUnsafe(Math.max(length, READ_AHEAD));
        held = { start, buffer: buffer.subarray(0, readSync(fd, buffer, 0, buffer.length, start)) };
        if (held.buffer.length < length)
          throw new Refusal("invalid", "The file became shorter while it was being read.");
      }
      return held.buffer.subarray(start - held.start, start - held.start + length);
    },
  };
}
