import { Unzip, UnzipInflate } from "fflate";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/words";
import { reasonOf } from "./messages";

/** Deflate packs a thousand to one, so this much unpacks to 16 MB at most. */
const CHUNK_BYTES = 16 * 1024;
const MOST_PARTS = 10_000;

export const isZip = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "PK\x03\x04";

/** The files by their names, measured as they unpack, because the sizes that an archive states may be false. */
export function unzip(bytes: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [unpacked, started] = [0, 0];
  const archive = new Unzip((file) => {
    if (++started > MOST_PARTS)
      throw new Refusal("too_large", `The archive has more than ${counted(MOST_PARTS, "file")}.`);
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > LIMITS.unpackedBytes)
        throw new Refusal("too_large", "The file unpacks to more than 200 MB.");
      chunks.push(chunk);
      if (isLast && !file.name.endsWith("/")) parts.set(file.name, Buffer.concat(chunks.splice(0)));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    if (!bytes.subarray(-66_000).includes("PK\x05\x06", 0, "latin1")) throw new Error("its end is missing");
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("invalid", `The zip or xlsx file is damaged, locked or cut off: ${reasonOf(error)}.`);
  }
  return parts;
}
