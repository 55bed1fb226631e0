import type { Command } from "@/lib/model/commands";
import type { Database } from "./database";

export interface Pending {
  /** Time-ordered, so sorting by it gives the order in which commands were made. */
  id: string;
  command: Command;
  /** For a command that the page cannot plan: what it does, in words. */
  summary?: string | undefined;
  at: string;
}

export type KeyValues = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

/**
 * Pending commands, kept across reloads. A key each, so that tabs never overwrite one another's.
 * They are kept in IndexedDB, which a page that is closing cannot wait for. So each goes to `localStorage` at
 * once, and leaves it when IndexedDB has it. The first release kept them there, under the same keys.
 */
export class Outbox {
  private readonly prefix: string;
  /** Commands that neither storage has. Closing the page would lose them. */
  readonly unstored = new Set<string>();

  constructor(
    private readonly local: () => KeyValues,
    private readonly database: Database<Pending>,
    owner: string,
  ) {
    this.prefix = `tagtree:pending:${owner}:`;
  }

  // Both reads look where a command is first, so that one which is on its way is not missed.
  async all(): Promise<Pending[]> {
    const local = this.local();
    const keys = Array.from({ length: local.length }, (_, index) => local.key(index) ?? "");
    const waiting = keys.flatMap((key) =>
      key.startsWith(this.prefix) ? (JSON.parse(local.getItem(key) ?? "[]") as Pending | []) : [],
    );
    return [...waiting, ...(await this.database.startingWith(this.prefix))];
  }

  /** False once another tab has had the answer to it. */
  async has(id: string): Promise<boolean> {
    const key = this.prefix + id;
    return this.unstored.has(id) || this.local().getItem(key) !== null || this.database.has(key);
  }

  put(pending: Pending): void {
    const key = this.prefix + pending.id;
    try {
      this.local().setItem(key, JSON.stringify(pending));
    } catch {
      this.unstored.add(pending.id);
    }
    void this.database.set(key, pending).then((stored) => stored && this.forgetLocally(pending.id));
  }

  remove(id: string): void {
    this.forgetLocally(id);
    void this.database.remove(this.prefix + id);
  }

  private forgetLocally(id: string): void {
    this.unstored.delete(id);
    this.local().removeItem(this.prefix + id);
  }
}
