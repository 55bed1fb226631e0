import { unstable_isUnrecognizedActionError as isFromOlderBuild } from "next/navigation";
import { toast } from "sonner";
import { openDatabase } from "@/lib/client/database";
import { asPageUser, type Params, readPage, request, withParams } from "@/lib/client/http";
import { followLive } from "@/lib/client/live";
import { Outbox } from "@/lib/client/outbox";
import { type Connection, Sender } from "@/lib/client/sender";
import { Store } from "@/lib/client/store";
import { forgetKept, keep, type LoadedTree, loadTree } from "@/lib/client/tree-cache";
import type { ShownChange } from "@/lib/client/view";
import type { Feed } from "@/lib/model/change";
import type { Command } from "@/lib/model/commands";
import { treeKey } from "@/lib/model/first-render";
import { LIMITS } from "@/lib/model/limits";
import type { Envelope, Sealed } from "@/lib/model/protocol";
import { attempt, type Problem, Refusal, type Result } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import type { PackedLabels } from "@/lib/model/tags/packing";
import { keepDraft, typedFor } from "./drafts";
import { Feedback, type NextStep } from "./feedback";

/** Whose tree, or which ontology's draft. */
export interface Target {
  userId: string;
  ontologyId?: string | undefined;
}

export type Submit = (ontologyId: string | null, envelope: Sealed) => Promise<Result<Feed>>;

export interface RunOptions {
  /** For a command that the page cannot plan: what it does, in words. */
  summary?: string;
  /** No toast, where the result is plain to see. */
  quiet?: boolean;
}

const ENVELOPE_BYTES = 1000;
const RETRY_MS = 2000;

/** After an upgrade, only a fresh page has the server's actions. Pending commands are stored, and survive it. */
function reloadUnlessTyping(): void {
  if (!document.querySelector("[role=dialog], [data-unsaved]:focus")) location.reload();
}

/** One tree, open in this tab: its store, and its link to the server. */
export class Sync {
  readonly store: Store;
  connection: Connection = "online";
  /** Why the tree has not been loaded yet, if that has failed. */
  loadError: unknown;
  /** Counts the times that the server has fetched something for this tree. */
  fetches = 0;
  private fetching: Promise<LoadedTree> | undefined;
  private loading: Promise<void> | undefined;
  private loadingLabels: Promise<void> | undefined;
  /** The mark of the tree that this browser keeps. */
  private cachedAt: string | undefined;
  private readonly outbox: Outbox;
  private readonly sender: Sender;
  private readonly listeners = new Set<() => void>();
  private readonly feedback = new Feedback((command) => this.run(command));

  constructor(
    readonly target: Target,
    submit: Submit,
  ) {
    this.outbox = new Outbox(() => localStorage, openDatabase("outbox"), this.key);
    this.store = new Store(target.userId, this.outbox);
    const send = (envelope: Envelope): Promise<Result<Feed>> =>
      submit(target.ontologyId ?? null, { json: JSON.stringify(envelope) }).catch((error: unknown) => {
        if (isFromOlderBuild(error) && this.outbox.unstored.size === 0) reloadUnlessTyping();
        throw error;
      });
    this.sender = new Sender(
      this.store,
      this.outbox,
      { submit: send, load: () => readPage("/snapshot", { ontology: target.ontologyId }) },
      {
        onConnection: (connection) => this.setConnection(connection),
        onRefused: ({ id, command }, problem) => this.giveUp(id, command, problem),
      },
    );
  }

  /** Names this user's view of this tree in the browser's storage. */
  get key(): string {
    return treeKey(this.target.userId, this.target.ontologyId);
  }

  readonly onConnectionChange = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Starts fetching the tree, and leaves the store as it is: a page that is being hydrated must not see it change. */
  prefetch(): Promise<LoadedTree> {
    return (this.fetching ??= loadTree(this.key, this.target.ontologyId));
  }

  /** Resolves when the store has the whole tree, however many tries that takes. */
  load(): Promise<void> {
    return (this.loading ??= this.prefetch()
      .finally(() => (this.fetching = undefined))
      // The tree that was kept is older than what the server has just rendered.
      .then((loaded) => (loaded.failure && this.store.isSeeded ? Promise.reject(loaded.failure) : loaded))
      .then(
        async ({ snapshot, changes, failure }) => {
          if (failure) this.setConnection("offline");
          this.cachedAt = snapshot.mark.id;
          await this.store.open(snapshot, changes);
          this.setLoadError(undefined);
          if (changes.length > 0) setTimeout(this.cache, RETRY_MS);
        },
        async (error: unknown) => {
          this.setLoadError(error);
          await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
          this.loading = undefined;
          return this.load();
        },
      ));
  }

  /** Goes online, until the returned function is called. What is pending then is still sent. */
  start(): () => void {
    const stopped = new AbortController();
    const { signal } = stopped;
    this.sendAll();
    document.addEventListener("visibilitychange", () => document.hidden && this.cache(), { signal });
    const looksForTag = (): void =>
      void (document.activeElement?.matches("[data-finds-tags], [role=combobox]") && this.loadLabels());
    looksForTag();
    addEventListener("focusin", looksForTag, { signal });
    for (const event of ["focus", "online"]) addEventListener(event, this.sendAll, { signal });
    addEventListener(
      "beforeunload",
      (event) => void (this.outbox.unstored.size > 0 && event.preventDefault()),
      { signal },
    );
    const unfollow = followLive({
      url: () => asPageUser("/api/page/events", this.unseen),
      receive: (feed) => this.sender.receive(feed),
      catchUp: () => this.catchUp(),
      onFetched: () => {
        this.fetches++;
        this.notify();
      },
      onConnection: (connection) => this.setConnection(connection),
    });
    return () => {
      stopped.abort();
      unfollow();
    };
  }

  /** Shows a command at once and sends it. Throws its refusal, for a form to show. Null means no change. */
  readonly apply = async (
    command: Command,
    { summary, quiet }: RunOptions = {},
  ): Promise<ShownChange | null> => {
    // The server would cut it off without an answer, and it would block all that comes after it.
    if (new Blob([JSON.stringify(JSON.stringify(command))]).size > LIMITS.requestBytes - ENVELOPE_BYTES) {
      throw new Refusal("too_large", "That is too much for one change. Do it in parts.");
    }
    const { complete } = this.store.state;
    let change = await this.store.dispatch(command, summary);
    // What does not fit a part of the tree may fit the whole.
    if (!complete && (!change || change instanceof Refusal))
      change = await this.load().then(() => this.store.dispatch(command, summary));
    if (change instanceof Refusal) throw change;
    if (!change) return null;
    void this.saved();
    if (quiet) this.feedback.withdraw();
    else this.feedback.changed(change, "changeId" in command ? command.changeId : change.id);
    return change;
  };

  /** The same, with a refusal shown as a toast. */
  readonly run = async (command: Command, options?: RunOptions): Promise<ShownChange | null> => {
    const outcome = await attempt(() => this.apply(command, options));
    if (!(outcome instanceof Refusal)) return outcome;
    this.feedback.refused(outcome.message, outcome.hints.merge);
    return null;
  };

  /** Runs a command for a field that is going away. */
  readonly saveOrKeep = async (command: Command): Promise<void> => {
    const outcome = await attempt(() => this.apply(command, { quiet: true }));
    if (outcome instanceof Refusal) this.giveUp(newId(), command, outcome.problem);
  };

  /** Codes come with the tree, but the other languages only once they may be needed. */
  readonly loadLabels = (): void => {
    if (this.store.state.hasLabels) return;
    this.loadingLabels ??= this.load()
      .then(() => readPage<PackedLabels>("/labels", { ontology: this.target.ontologyId }))
      .then((labels) => this.store.addLabels(labels))
      .catch(() => {})
      .finally(() => (this.loadingLabels = undefined));
  };

  /** Resolves when nothing is waiting to be sent. */
  saved(): Promise<void> {
    return this.load().then(() => this.sender.flush());
  }

  /** Makes a change that only the server can work out, after those that are waiting. Throws its refusal. */
  async post(path: string): Promise<void> {
    const key = newId();
    if (this.connection === "online") await this.saved();
    await request(withParams(path, { ontology: this.target.ontologyId }), {
      method: "POST",
      headers: { "idempotency-key": key },
    });
    await this.reportChange(key);
  }

  /** Shows the change that a request with this key has made, with its undo. */
  async reportChange(key: string, next?: NextStep): Promise<void> {
    await this.catchUp();
    const change = this.store.state.view.done.find(({ id }) => id === `key:${key}`);
    if (change) this.feedback.changed(change, change.id, next);
    else toast("Your tree had all of that already.");
  }

  /** What is pending here, and what a tab that has been closed left behind. */
  private readonly sendAll = (): void => void this.store.resume().then(() => this.sender.flush());

  private readonly cache = (): void => {
    const { id } = this.store.state.mark;
    if (
      id === this.cachedAt ||
      !this.store.state.complete ||
      !["online", "offline"].includes(this.connection)
    )
      return;
    this.cachedAt = id;
    keep(this.key, this.store.snapshot);
  };

  private setLoadError(error: unknown): void {
    if (error === this.loadError) return;
    this.loadError = error;
    this.notify();
  }

  /** Names the changes that this tab has yet to see. */
  private get unseen(): Params {
    return { ...this.store.state.mark, ontology: this.target.ontologyId };
  }

  private async catchUp(): Promise<void> {
    await this.load();
    await this.sender.receive(await readPage<Feed>("/changes", this.unseen));
  }

  /**
   * Says that a command was not saved, where there is no field left to say it in, and keeps what was typed for it.
   * The draft takes the command's id, so two tabs that are both refused it make one.
   */
  private giveUp(id: string, command: Command, { detail, merge }: Problem): void {
    const typed = typedFor(command);
    if (typed) keepDraft(this.target.userId, id, detail, typed);
    this.feedback.withdraw();
    this.feedback.refused(
      `A change was not saved. ${detail}${typed ? " What you typed is under Drafts." : ""}`,
      merge,
    );
  }

  private setConnection(connection: Connection): void {
    if (connection === this.connection) return;
    this.connection = connection;
    this.feedback.otherAccount(connection === "other-account");
    if (connection === "online") this.sendAll();
    else if (connection === "offline") this.cache();
    else {
      this.cachedAt = undefined;
      void forgetKept(this.target.userId);
    }
    this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
