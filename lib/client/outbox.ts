import type { Command } from "@/lib/model/commands";

export interface Pending {
  /** Time-ordered, so sorting by it gives the order in which commands were made. */
  id: string;
  command: Command;
  /** For a command that the page cannot plan: what it does, in words. */
  summary?: string | undefined;
  at: string;
}

export type KeyValues = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

/** Pending commands, kept across reloads. A key each, so that tabs never overwrite one another's. */
export class Outbox {
  private readonly prefix: string;
  /** Commands that the storage had no room for. Closing the page would lose them. */
  readonly unstored = new Set<string>();

  constructor(
    private readonly storage: KeyValues,
    owner: string,
  ) {
    this.prefix = `tagtree:pending:${owner}:`;
  }

  all(): Pending[] {
    const keys = Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index) ?? "");
    return keys
      .filter((key) => key.startsWith(this.prefix))
      .sort()
      .map((key) => JSON.parse(this.storage.getItem(key) ?? "null") as Pending | null)
      .filter((pending) => pending !== null);
  }

  /** False once another tab has had the answer to it. */
  has(id: string): boolean {
    return this.unstored.has(id) || this.storage.getItem(this.prefix + id) !== null;
  }

  put(pending: Pending): void {
    try {
      this.storage.setItem(this.prefix + pending.id, JSON.stringify(pending));
    } catch {
      this.unstored.add(pending.id);
    }
  }

  remove(id: string): void {
    this.unstored.delete(id);
    this.storage.removeItem(this.prefix + id);
  }
}
