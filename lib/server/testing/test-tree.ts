import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import type { Command, Intent, ItemFilter } from "@/lib/model/commands";
import type { WriteFormat } from "@/lib/model/files/formats";
import type { ImportOptions } from "@/lib/model/files/report";
import { attempt, Refusal } from "@/lib/model/refusal";
import { newId, type TableName } from "@/lib/model/rows";
import { parsePath } from "@/lib/model/tags/path-text";
import { sketch } from "@/lib/model/tags/testing/sketch";
import { type Author, runCommand } from "@/lib/server/changes/run-command";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { execute } from "@/lib/server/commands/execute";
import { inSnapshot, type Pool } from "@/lib/server/db/connection";
import { selectRows, TABLES } from "@/lib/server/db/tables";
import { db as sharedDb } from "@/lib/server/db/testing/database";
import { createTree } from "@/lib/server/db/trees";
import { exportText } from "@/lib/server/files/export";
import { importFile } from "@/lib/server/files/import";
import { revert } from "@/lib/server/history/revert";
import { pageOfCards } from "@/lib/server/items/queries";
import { findTag } from "@/lib/server/tags/queries";
import { readTree } from "@/lib/server/tags/source";
import { findOrCreate } from "@/lib/server/tags/taggings";

/** A tree of its own in real Postgres, driven through the real write path. */
export class TestTree implements Author {
  actorId = newId();
  via = "script" as const;

  constructor(
    readonly db: Pool,
    readonly treeId: string,
  ) {}

  static async of(...paths: string[]) {
    return (await TestTree.in(sharedDb)).grow(...paths);
  }

  static async in(db: Pool) {
    return new TestTree(db, await createTree(db));
  }

  async grow(...paths: string[]) {
    await runCommand(this, null, async (write) => {
      for (const path of paths) await findOrCreate(write, parsePath(path));
    });
    return this;
  }

  run(command: Command) {
    return runCommand(this, null, (write) => execute(write, command));
  }

  async revision() {
    return (await readTreeState(this)).revision;
  }

  revert(revision: number) {
    return runCommand(this, null, (write) => revert(write, revision));
  }

  async id(text: string) {
    return (await findTag(this, text)).id;
  }

  ids(...texts: string[]) {
    return Promise.all(texts.map((text) => this.id(text)));
  }

  async move(
    what: string | string[],
    parent: string | null | undefined,
    place?: Intent<"moveTags">["place"],
  ) {
    const ids = await this.ids(...[what].flat());
    return this.run({ type: "moveTags", ids, parentId: parent && (await this.id(parent)), place });
  }

  async link(what: string, parent: string) {
    return this.run({ type: "linkTags", ids: await this.ids(what), parentId: await this.id(parent) });
  }

  async merge(what: string, into: string) {
    return this.run({ type: "mergeTags", id: await this.id(what), into: await this.id(into) });
  }

  async addItem(title: string, tags: string[] = [], fields: Partial<Intent<"createItem">> = {}) {
    const id = newId();
    await this.run({ type: "createItem", id, title, tags, ...fields });
    return id;
  }

  async titles(filter: string | ItemFilter = "") {
    const { cards } = await pageOfCards(this, {
      ...(typeof filter === "string" ? { q: filter } : filter),
      limit: 1000,
    });
    return cards.map((card) => card.title);
  }

  async import(file: string | Uint8Array, options: ImportOptions = {}, replace = false) {
    return (await importFile(this, { bytes: Buffer.from(file), options, replace, ticket: null })).report;
  }

  async export(format: WriteFormat, rootId?: string) {
    return inSnapshot(this, (scope) => text(Readable.from(exportText(scope, format, rootId))));
  }

  async sketch() {
    return sketch(await readTree(this));
  }

  /** Every row of the tree's data. */
  async dump() {
    const tables = Object.keys(TABLES) as TableName[];
    const sorted = async (table: TableName) =>
      (await selectRows(this, table)).map((row) => JSON.stringify(row)).sort();
    return Object.fromEntries(await Promise.all(tables.map(async (table) => [table, await sorted(table)])));
  }
}

export async function refusalOf(work: Promise<unknown>) {
  const outcome = await attempt(() => work);
  expect(outcome).toBeInstanceOf(Refusal);
  return (outcome as Refusal).problem;
}

/** "ok", or the code of the refusal. Any other error fails the test. */
export async function outcomeOf(work: Promise<unknown>) {
  const outcome = await attempt(() => work);
  return outcome instanceof Refusal ? outcome.code : "ok";
}
