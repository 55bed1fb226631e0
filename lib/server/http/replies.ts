import { STATUS_CODES } from "node:http";
import { REFUSAL_STATUS, type Refusal } from "@/lib/model/refusal";

export const jsonReply = (value: unknown, status = 200): Response =>
  Response.json(value, { status, headers: { "cache-control": "no-store" } });

export function problemReply({ problem }: Refusal): Response {
  const status = REFUSAL_STATUS[problem.code];
  const headers = new Headers({ "content-type": "application/problem+json", "cache-control": "no-store" });
  if (problem.code === "busy") headers.set("retry-after", "1");
  if (problem.code === "unauthorized") headers.set("www-authenticate", "Bearer");
  return new Response(JSON.stringify({ title: STATUS_CODES[status], status, ...problem }), {
    status,
    headers,
  });
}

/** Sends text as it is made, at the pace that the client takes it. */
export function streamReply(
  source: AsyncIterable<string | Uint8Array>,
  headers: Record<string, string>,
): Response {
  const pieces = source[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const piece = await pieces.next();
      if (piece.done) controller.close();
      else controller.enqueue(Buffer.from(piece.value));
    },
    cancel: () => void pieces.return?.(),
  });
  // Compression and proxies would hold pieces back.
  return new Response(body, {
    headers: { "cache-control": "no-store, no-transform", "x-accel-buffering": "no", ...headers },
  });
}

/** A name in any script, with a plain one for clients that know no better. */
export function attachment(fileName: string): string {
  const safe = fileName.replace(/[\\/:*?"<>|]/g, "-");
  const encoded = encodeURIComponent(safe).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${safe.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}
