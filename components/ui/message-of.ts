import { ForeignReply } from "@/lib/model/protocol";
import { Refusal } from "@/lib/model/refusal";

export const messageOf = (error: unknown): string =>
  error instanceof Refusal || (error instanceof ForeignReply && !error.isOutage)
    ? error.message
    : "Tagtree cannot be reached. Check the connection, and try again.";
