import { expect } from "@playwright/test";
import fc from "fast-check";
import type { Command } from "@/lib/model/commands";
import { dice, tagCommand } from "@/lib/server/testing/random-commands";
import { call, type Account } from "./account";

type Request = [method: string, path: string, body?: object];

/** The request that a script would make for a command. Where there is no route for it, a read. */
function requestFor(command: Command): Request {
  const { type, ...fields } = command;
  if (type === "createTag") return ["POST", "/tags", fields];
  if (type === "moveTags") return ["POST", "/tags/move", fields];
  if (type === "updateTag") return ["PATCH", `/tags/${command.id}`, { name: command.name }];
  if (type === "editDetails") return ["PATCH", `/tags/${command.id}`, command.add];
  if (type === "editSynonyms") return ["PATCH", `/tags/${command.id}`, { synonyms: command.add }];
  if (type === "linkTags") return ["PATCH", `/tags/${command.ids[0]}`, { alsoUnder: [command.parentId] }];
  if (type === "unlinkTag") return ["PATCH", `/tags/${command.id}`, { alsoUnder: [] }];
  if (type === "mergeTags") return ["POST", `/tags/${command.id}/merge`, { into: command.into }];
  if (type === "deleteTags")
    return ["DELETE", `/tags/${command.ids[0]}${command.children ? `?children=${command.children}` : ""}`];
  return ["POST", "/tags/paths", { path: ["a", "b", "c"] }];
}

/** The reads that keep state in memory, which has to follow the writes of both instances. */
const KEPT_READS: Request[] = [
  ["GET", "/items/facets"],
  ["POST", "/suggestions", { title: "ledger" }],
  ["GET", "/tidy/nesting"],
];

const CLIENTS = 16;

/** Sixteen scripts that work on one tree, each retrying a command under its key until it has an answer. */
export class Load {
  /** How often each status was the last word on a command. */
  readonly statuses: Record<number, number> = {};
  /** The titles of the items that were acknowledged. */
  readonly ledger: string[] = [];
  retries = 0;
  sent = 0;
  private tags: string[] = [];

  constructor(
    private readonly me: Account,
    private readonly urls: string[],
    /** Some items are links to it, which gives the instances jobs to share. */
    private readonly site?: string,
  ) {}

  get answered() {
    return Object.values(this.statuses).reduce((sum, count) => sum + count, 0);
  }

  get acknowledged() {
    return (this.statuses[200] ?? 0) + (this.statuses[201] ?? 0) + (this.statuses[204] ?? 0);
  }

  /** With `undo`, commands take each other back, and the ledger means nothing. */
  async run(more: () => boolean, { undo = false } = {}) {
    const rolls = fc.sample(dice, { seed: 1, numRuns: 20_000 });
    const client = async () => {
      while (more()) {
        const n = this.sent++;
        if (n % 10 === 0) this.tags = await this.currentTags(n);
        if (n % 29 === 0) expect((await this.untilAnswered(n, KEPT_READS[n % 3]!)).status).toBe(200);
        if (n % 5 === 0) {
          // Four rows, with no id from the client: applied in half or twice, it would show.
          const { status } = await this.send(n, [
            "POST",
            "/items",
            {
              title: `${n}`,
              url: this.site && n % 200 === 0 ? `${this.site}/${n}` : null,
              tags: ["ledger > one", "ledger > two", "ledger > three"],
            },
          ]);
          if (status === 201) this.ledger.push(`${n}`);
        } else if (undo && n % 23 === 0) await this.send(n, ["POST", n % 2 ? "/undo" : "/redo"]);
        else if (n % 17 === 0)
          await this.send(n, ["POST", "/items/mark", { q: `${n - (n % 5) - 50}`, starred: true }]);
        else if (undo && n % 31 === 0)
          await this.send(n, ["POST", `/history/${Math.ceil(this.acknowledged / 2)}/revert`]);
        else await this.send(n, requestFor(tagCommand(rolls[n % rolls.length]!, { tags: this.tags })));
      }
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
  }

  private async currentTags(n: number): Promise<string[]> {
    const { body } = await this.untilAnswered(n, ["GET", "/tags"]);
    return body.tags.flatMap((tag: { id: string; path: string[] }) =>
      tag.path[0] === "ledger" ? [] : tag.id,
    );
  }

  private async send(n: number, request: Request) {
    const reply = await this.untilAnswered(n, request);
    this.statuses[reply.status] = (this.statuses[reply.status] ?? 0) + 1;
    return reply;
  }

  private async untilAnswered(n: number, [method, path, body]: Request) {
    let tries = 0;
    const attempt = () =>
      call(`${this.urls[(n + tries++) % this.urls.length]}/api/v1${path}`, this.me.token, method, body, {
        "idempotency-key": `${n}`,
      }).then(
        (reply) => (reply.status === 503 ? null : reply),
        () => null,
      );
    let reply = await attempt();
    if (!reply) {
      this.retries++;
      await expect
        .poll(async () => (reply = await attempt()), { timeout: 60_000, intervals: [50, 200] })
        .not.toBeNull();
    }
    return reply!;
  }
}
