import { RECEIPT_DAYS, type Feed, type Snapshot } from "@/lib/model/change";
import type { Command } from "@/lib/model/commands";
import { ForeignReply, type Envelope } from "@/lib/model/protocol";
import type { Problem, Result } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import type { Outbox, Pending } from "./outbox";
import type { Store } from "./store";

/** Either rejects when the server cannot be reached. */
export interface Transport {
  submit(envelope: Envelope): Promise<Result<Feed>>;
  load(): Promise<Snapshot>;
}

export type Connection = "online" | "offline" | "signed-out" | "other-account";

export const signedOut = ({ otherAccount }: Problem): Connection =>
  otherAccount ? "other-account" : "signed-out";

export interface SenderEvents {
  onConnection(connection: Connection): void;
  onRefused(pending: Pending, problem: Problem): void;
}

/** Half a receipt's life, which leaves room for a clock that is wrong. */
const RETRY_FOR_MS = (RECEIPT_DAYS / 2) * 86_400_000;
const TOO_OLD: Problem = { code: "stale", detail: "It waited too long to be sent safely." };
/** A fault may be a passing one, but must not hold up the queue for good. */
const MOST_FAULTS = 3;

/** A proxy that finds a request too large may hang up on it, without the browser seeing its answer. */
const LARGE_BYTES = 100_000;

/** Carries a store's pending commands to the server, one at a time and in order, and brings changes back. */
export class Sender {
  private sending: Promise<void> | undefined;
  private loading: Promise<void> | undefined;
  private interrupt = (): void => {};

  constructor(
    private readonly store: Store,
    private readonly outbox: Outbox,
    private readonly transport: Transport,
    private readonly events: SenderEvents,
  ) {}

  /** Sends what is pending, without waiting out a pause between retries. Resolves when nothing is. */
  flush(): Promise<void> {
    this.interrupt();
    return (this.sending ??= Promise.resolve().then(() => this.sendAll()));
  }

  async receive(feed: Feed): Promise<void> {
    if (feed !== "reload" && (await this.store.confirm(feed))) return;
    // A load that is already under way may have read the tree too early.
    await this.loading?.catch(() => {});
    const { mark } = this.store.state;
    await (this.loading ??= this.transport
      .load()
      .then((snapshot) => this.store.reset(snapshot, mark))
      .finally(() => (this.loading = undefined)));
  }

  private async sendAll(): Promise<void> {
    for (let next = this.store.state.pending[0]; next; next = this.store.state.pending[0]) {
      await this.deliver(next);
    }
    this.sending = undefined;
  }

  private async deliver(pending: Pending): Promise<void> {
    for (let tries = 0, faults = 0; ; await this.pause(++tries)) {
      const problem = await this.attempt(pending);
      if (problem === null || !(await this.outbox.has(pending.id)))
        return this.store.conclude(pending.id, "applied");
      if (problem === "unreachable" || problem.code === "busy" || problem.code === "unauthorized") continue;
      if (problem.code === "fault" && ++faults < MOST_FAULTS) continue;
      await this.store.conclude(pending.id, "refused");
      return this.events.onRefused(pending, problem);
    }
  }

  private async attempt({ id, command, at }: Pending): Promise<Problem | "unreachable" | null> {
    if (!(await this.outbox.has(id))) return null;
    if (Date.now() - Date.parse(at) > RETRY_FOR_MS) return TOO_OLD;
    try {
      const result = await this.transport.submit({ id, command, since: this.store.state.mark });
      const problem = "problem" in result ? result.problem : null;
      if ("value" in result) await this.receive(result.value);
      // `busy` can mean a long import or a database that is down, and the live stream tells which.
      if (problem?.code !== "busy")
        this.events.onConnection(problem?.code === "unauthorized" ? signedOut(problem) : "online");
      return problem;
    } catch (error) {
      const problem = await this.blame(command, error);
      if (!problem) this.events.onConnection("offline");
      return problem ?? "unreachable";
    }
  }

  /** Tells a refusal on the way from an outage: it is this command's fault only if an empty envelope gets through. */
  private async blame(command: Command, error: unknown): Promise<Problem | null> {
    const reply = error instanceof ForeignReply ? error : undefined;
    if (reply ? reply.isOutage : JSON.stringify(command).length < LARGE_BYTES) return null;
    const probe = await this.transport
      .submit({ id: newId(), since: this.store.state.mark })
      .catch(() => null);
    if (!probe || "problem" in probe) return null;
    // If only its reply was lost, this brings its change, and the next attempt finds nothing left to send.
    await this.receive(probe.value).catch(() => {});
    const detail =
      reply?.message ?? "Something on the way to Tagtree keeps cutting it off, perhaps for its size.";
    return { code: reply?.status === 413 ? "too_large" : "fault", detail };
  }

  private pause(tries: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(100 * 2 ** tries, 5000));
      this.interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
