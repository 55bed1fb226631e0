import { isUtf8 } from "node:buffer";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { parseJson } from "@/lib/model/validate";

const MOST_BYTES = { file: LIMITS.uploadBytes, json: LIMITS.requestBytes, form: 2 ** 20 };

/** Stops reading as soon as the body is known to be too large. */
export async function readBytes(request: Request, what: keyof typeof MOST_BYTES): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size <= MOST_BYTES[what]) return;
    const subject = what === "file" ? "A file" : "A request";
    throw new Refusal("too_large", `${subject} can be ${MOST_BYTES[what] / 2 ** 20} MB at most.`);
  };
  check(Number(request.headers.get("content-length")));
  const pieces: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    check((size += piece.value.length));
    pieces.push(piece.value);
  }
  return Buffer.concat(pieces);
}

/** No body counts as `{}`. */
export function readJson(bytes: Uint8Array): unknown {
  if (bytes.length === 0) return {};
  if (!isUtf8(bytes)) throw new Refusal("invalid", "The body is not in UTF-8.");
  return parseJson(new TextDecoder().decode(bytes));
}
