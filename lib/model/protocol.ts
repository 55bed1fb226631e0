import type { Mark } from "./change";
import type { Command } from "./commands";

/** A command on its way from the page to the server. */
export interface Envelope {
  id: string;
  /** With none, the envelope only tries whether commands get through. */
  command?: Command;
  /** The reply brings the page up to date from here. */
  since: Mark;
}

/** An envelope as JSON. React refuses an action's arrays once their strings pass a million characters in all. */
export interface Sealed {
  json: string;
}

/** Says whose page a request is from. Where no header can be set, the parameter `user` does. */
export const PAGE_USER_HEADER = "x-tagtree-user";

/** A reply that did not come from Tagtree, but from a proxy or a firewall on the way. */
export class ForeignReply extends Error {
  constructor(readonly status: number) {
    super(
      status === 413
        ? "A proxy in front of Tagtree refused it as too large (HTTP 413). Its admin can raise that limit."
        : `A proxy in front of Tagtree answered in its place (HTTP ${status}).`,
    );
  }

  /** Whether it says that Tagtree is out of reach for now, whatever was sent. 52x are Cloudflare's. */
  get isOutage(): boolean {
    return this.status === 408 || this.status === 429 || this.status > 501;
  }
}

/** A live stream speaks at least this often, so silence means that it is broken. */
export const HEARTBEAT_MS = 15_000;
