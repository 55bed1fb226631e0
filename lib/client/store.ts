import type { Change, Mark, Snapshot } from "@/lib/model/change";
import { unique } from "@/lib/model/collections";
import type { Command } from "@/lib/model/commands";
import { compareKeys } from "@/lib/model/order";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { type PackedLabels, withLabels } from "@/lib/model/tags/packing";
import type { Outbox, Pending } from "./outbox";
import { advance, foresee, type ShownChange, snapshotOf, type View, viewOf } from "./view";

/** A command of this tab that has been applied, and the revision from which the server's answers show it. */
export interface Applied extends Pending {
  revision: number;
}

export interface StoreState {
  /** The confirmed tree with the pending commands played over it. */
  view: View;
  /** Until then, the view has only the tags that the server has rendered the page with. */
  complete: boolean;
  hasLabels: boolean;
  mark: Mark;
  pending: readonly Pending[];
  applied: readonly Applied[];
}

const APPLIED_KEPT = 50;
const NOTHING: Snapshot = {
  mark: { revision: 0, id: "" },
  tags: [],
  links: [],
  lists: [],
  searches: [],
  adoptions: [],
  done: [],
  undone: [],
};

/** Confirmed state plus pending intents. It does no networking: see `Sender`. */
export class Store {
  private confirmed = viewOf(NOTHING);
  state: StoreState = {
    view: this.confirmed,
    complete: false,
    hasLabels: false,
    mark: NOTHING.mark,
    pending: [],
    applied: [],
  };
  private readonly listeners = new Set<() => void>();
  /** Planners are async, though in memory they never wait, so updates take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly actorId: string,
    private readonly outbox: Outbox,
  ) {}

  /** What the server has confirmed, to keep for the next visit. */
  get snapshot(): Snapshot {
    return snapshotOf(this.confirmed, this.state.mark);
  }

  get isSeeded(): boolean {
    return this.state.mark !== NOTHING.mark;
  }

  /** Gives the first render something to show. Nothing has subscribed yet, so nothing is told. */
  seed(part: Snapshot): void {
    if (this.isSeeded) return;
    this.confirmed = viewOf(part);
    this.state = { ...this.state, view: this.confirmed, mark: part.mark };
  }

  /** Takes the whole tree, with the changes since its snapshot and the commands that were left unsent. */
  open(snapshot: Snapshot, changes: readonly Change[] = []): Promise<void> {
    return this.inTurn(async () => {
      const pending = await this.withUnsent();
      const { revision, id } = changes.at(-1) ?? snapshot.mark;
      this.confirmed = changes.reduce(advance, viewOf(snapshot));
      await this.replay({ complete: true, mark: { revision, id }, pending });
    });
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Shows a command at once and queues it. Null means that it would change nothing. */
  dispatch(command: Command, summary?: string): Promise<ShownChange | null | Refusal> {
    return this.inTurn(async () => {
      const pending = { id: newId(), command, summary, at: new Date().toISOString() };
      const change = await this.foreseenChange(this.state.view, pending);
      if (!change || change instanceof Refusal) return change;
      this.outbox.put(pending);
      this.publish({ view: advance(this.state.view, change), pending: [...this.state.pending, pending] });
      return change;
    });
  }

  /** Gives the tags their labels in other languages. Changes keep those up to date, and a reset drops them. */
  addLabels(labels: PackedLabels): Promise<void> {
    return this.inTurn(async () => {
      this.confirmed = { ...this.confirmed, tree: withLabels(this.confirmed.tree, labels) };
      await this.replay({ hasLabels: true });
    });
  }

  /** Takes up commands that another page has left unsent. */
  resume(): Promise<void> {
    return this.inTurn(async () => {
      const pending = await this.withUnsent();
      if (pending.length > this.state.pending.length) await this.replay({ pending });
    });
  }

  private async withUnsent(): Promise<Pending[]> {
    return unique([...this.state.pending, ...(await this.outbox.all())], ({ id }) => id).sort((a, b) =>
      compareKeys(a.id, b.id),
    );
  }

  /** Changes can arrive twice, by a reply and by the live stream. False means that some between are missing. */
  confirm(changes: readonly Change[]): Promise<boolean> {
    return this.inTurn(async () => {
      const fresh = changes.filter((change) => change.revision > this.state.mark.revision);
      const last = fresh.at(-1);
      if (!last) return true;
      if (last.revision !== this.state.mark.revision + fresh.length) return false;
      this.confirmed = fresh.reduce(advance, this.confirmed);
      const ids = new Set(fresh.map((change) => change.id));
      await this.replay({
        mark: { revision: last.revision, id: last.id },
        ...this.markApplied(ids, last.revision),
      });
      return true;
    });
  }

  /** Takes a snapshot that was asked for at `askedAt`, unless changes have overtaken it since. */
  reset(snapshot: Snapshot, askedAt: Mark): Promise<void> {
    return this.inTurn(async () => {
      const { mark } = this.state;
      if (mark !== askedAt && mark.revision >= snapshot.mark.revision) return;
      this.confirmed = viewOf(snapshot);
      await this.replay({ mark: snapshot.mark, hasLabels: false });
    });
  }

  /** Ends a command that the server has answered, if its change has not done so already. */
  conclude(id: string, outcome: "applied" | "refused"): Promise<void> {
    return this.inTurn(async () => {
      if (!this.state.pending.some((pending) => pending.id === id)) return;
      const { pending, applied } = this.markApplied(new Set([id]), this.state.mark.revision);
      await this.replay(outcome === "applied" ? { pending, applied } : { pending });
    });
  }

  private markApplied(ids: ReadonlySet<string>, revision: number): Pick<StoreState, "pending" | "applied"> {
    const ended = this.state.pending.filter(({ id }) => ids.has(id));
    for (const { id } of ended) this.outbox.remove(id);
    return {
      pending: this.state.pending.filter(({ id }) => !ids.has(id)),
      applied: [...this.state.applied, ...ended.map((pending) => ({ ...pending, revision }))].slice(
        -APPLIED_KEPT,
      ),
    };
  }

  private async foreseenChange(
    view: View,
    { id, command, summary, at }: Pending,
  ): Promise<ShownChange | null | Refusal> {
    const foreseen = await foresee(view, command, summary);
    return !foreseen || foreseen instanceof Refusal
      ? foreseen
      : { ...foreseen, id, at, actorId: this.actorId, via: "page" };
  }

  /** A command that no longer fits is left out of the view, but still sent: the server has the last word. */
  private async replay(changed: Partial<StoreState>): Promise<void> {
    let view = this.confirmed;
    for (const pending of changed.pending ?? this.state.pending) {
      const isStacked = [...view.done, ...view.undone].some(({ id }) => id === pending.id);
      const change = isStacked ? null : await this.foreseenChange(view, pending);
      if (change && !(change instanceof Refusal)) view = advance(view, change);
    }
    this.publish({ ...changed, view });
  }

  private publish(changed: Partial<StoreState>): void {
    this.state = { ...this.state, ...changed };
    for (const listener of this.listeners) listener();
  }

  private inTurn<T>(update: () => Promise<T>): Promise<T> {
    const result = this.turn.then(update);
    this.turn = result.catch(() => {});
    return result;
  }
}
