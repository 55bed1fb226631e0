import { asPageUser, failureOf, type Params } from "@/lib/client/http";
import type { ImportOutcome, ImportProgress } from "@/lib/model/files/report";
import { LIMITS } from "@/lib/model/limits";
import { Refusal, unwrap } from "@/lib/model/refusal";
import type { ImportMessage } from "@/lib/server/files/worker-pool";

export type Progress = ImportProgress | { stage: "uploading"; done: number; total: number };

interface Watching {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Makes it safe to send again after a lost connection. */
  key?: string;
}

/** Not `fetch`, which tells nothing of an upload's progress. */
export async function upload(
  file: Blob,
  params: Params,
  { onProgress, signal, key }: Watching = {},
): Promise<ImportOutcome> {
  if (file.size > LIMITS.uploadBytes) {
    throw new Refusal(
      "too_large",
      "A file can be 50 MB at most. The command line loads a Tagtree export or a CSV table of any size.",
    );
  }
  const xhr = new XMLHttpRequest();
  const lastMessage = (): ImportMessage | undefined => {
    const line = xhr.responseText.split("\n").at(-2);
    return xhr.status === 200 && line ? (JSON.parse(line) as ImportMessage) : undefined;
  };
  xhr.upload.onprogress = ({ loaded }) =>
    onProgress?.({ stage: "uploading", done: loaded, total: file.size });
  xhr.onprogress = () => {
    const message = lastMessage();
    if (message && "progress" in message) onProgress?.(message.progress);
  };
  signal?.addEventListener("abort", () => xhr.abort());
  xhr.open("POST", asPageUser("/api/page/import", params));
  if (key) xhr.setRequestHeader("idempotency-key", key);
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(file);
  });

  if (xhr.status >= 400) throw failureOf(xhr.status, xhr.getResponseHeader("content-type"), xhr.responseText);
  const message = lastMessage();
  if (!message || "progress" in message) throw new Error("The connection was lost.");
  return unwrap(message);
}
