import { Refusal } from "@/lib/refusal";

export const messageOf = (error: unknown): string =>
  error instanceof Refusal
    ? error.message
    : "Tagtree cannot be reached. Check the connection, and try again.";
