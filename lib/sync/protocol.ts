import type { Mark } from "@/lib/tree/change";
import type { Command } from "@/lib/tree/commands";

/** A command on its way from the page to the server. */
export interface Envelope {
  id: string;
  command: Command;
  /** The reply brings the page up to date from here. */
  since: Mark;
}

/** An envelope as JSON. React refuses an action's arrays once their strings pass a million characters in all. */
export interface Sealed {
  json: string;
}

/** A live stream speaks at least this often, so silence means that it is broken. */
export const HEARTBEAT_MS = 15_000;
