import { Refusal } from "@/lib/refusal";
import { ForeignReply } from "@/lib/sync/protocol";

export const messageOf = (error: unknown): string =>
  error instanceof Refusal || (error instanceof ForeignReply && !error.isOutage)
    ? error.message
    : "Tagtree cannot be reached. Check the connection, and try again.";
