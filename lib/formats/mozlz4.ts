import { present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";

const MAGIC = "mozLz40\0";

export const isMozLz4 = (bytes: Buffer): boolean => bytes.toString("latin1", 0, MAGIC.length) === MAGIC;

/** Firefox's backups: its mark, the unpacked size, and one LZ4 block. The libraries for that block check no bounds. */
export function unpackMozLz4(bytes: Buffer): Buffer {
  const damaged = (): Refusal =>
    new Refusal("invalid", "The file is a Firefox backup that is damaged or cut off.");
  let [read, written] = [MAGIC.length + 4, 0];
  if (bytes.length < read) throw damaged();
  const size = bytes.readUInt32LE(MAGIC.length);
  if (size > LIMITS.unpackedBytes) throw new Refusal("too_large", "The file unpacks to more than 200 MB.");
  const output = Buffer.alloc(size);

  function next(): number {
    if (read >= bytes.length) throw damaged();
    return present(bytes[read++]);
  }
  function lengthFrom(nibble: number): number {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = next();
    return length;
  }

  while (read < bytes.length) {
    const token = next();
    const literals = lengthFrom(token >> 4);
    if (read + literals > bytes.length || written + literals > size) throw damaged();
    written += bytes.copy(output, written, read, (read += literals));
    if (read === bytes.length) break;
    const distance = next() + 256 * next();
    const end = written + lengthFrom(token & 15) + 4;
    if (distance === 0 || distance > written || end > size) throw damaged();
    for (; written < end; written++) output[written] = present(output[written - distance]);
  }
  if (written < size) throw damaged();
  return output;
}
