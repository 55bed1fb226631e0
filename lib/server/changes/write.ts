import { setImmediate as nextTurn } from "node:timers/promises";
import { sql, type SQL } from "drizzle-orm";
import { HELD_TABLES, type HistoryEntry } from "@/lib/model/change";
import { groupBy } from "@/lib/model/collections";
import type { Edit, Plan } from "@/lib/model/edits";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import type { TableName } from "@/lib/model/rows";
import { formatNumber } from "@/lib/model/words";
import type { Db, Scope } from "@/lib/server/db/connection";
import { TABLES } from "@/lib/server/db/tables";
import { prepareEdits, type ReadyEdits, runEdits } from "./apply-edits";

export interface TreeState {
  revision: number;
  tagCount: number;
  itemCount: number;
}

/** A row of `change_parts`, with its edits as JSON. */
interface Part {
  number: number;
  held: boolean;
  json: string;
}

type ReadyBatch = ReadyEdits & { parts: Part[]; size: number };

const BATCH_WEIGHT = 1_000_000;
/** After this many new rows, the planner's idea of a table is too far off to check foreign keys by. */
const ANALYZE_AFTER = 1000;

const textLength = (row: object | null): number =>
  Object.values(row ?? {}).reduce<number>(
    (sum, value) => sum + (typeof value === "string" ? value.length : 0),
    0,
  );

/** Roughly an edit's bytes. A move weighs nothing, so that a drop is one UPDATE however much it carries. */
function weigh({ before, after }: Edit): number {
  const isMove = before && after && "position" in after;
  return isMove ? 0 : 150 + textLength(before) + textLength(after);
}

function* inBatches(edits: Iterable<Edit>): Generator<Edit[]> {
  let batch: Edit[] = [];
  let weight = 0;
  for (const edit of edits) {
    batch.push(edit);
    if ((weight += weigh(edit)) < BATCH_WEIGHT) continue;
    yield batch;
    [batch, weight] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** A change being made, under the tree's lock. All that it writes is recorded. */
export class Write implements Scope {
  readonly db: Db;
  readonly treeId: string;
  action: HistoryEntry["action"] = "do";
  summary = "";
  heldEdits = 0;
  bytes = 0;
  deletesItems = false;
  /** The newest parts wait here, so that a small change is recorded in the statement that ends it. */
  private unsaved: Part[] = [];
  private parts = 0;
  private readonly growth = new Map<TableName, number>();

  constructor(
    locked: Scope,
    private readonly start: TreeState,
    /** Known from the start, so that a tree with none pays nothing to keep them in step. */
    readonly hasSearches = true,
  ) {
    this.db = locked.db;
    this.treeId = locked.treeId;
  }

  get changed(): boolean {
    return this.parts > 0;
  }

  /** The tree as it will be at commit. */
  get state(): TreeState {
    return {
      revision: this.start.revision + (this.changed ? 1 : 0),
      tagCount: this.start.tagCount + (this.growth.get("tags") ?? 0),
      itemCount: this.start.itemCount + (this.growth.get("items") ?? 0),
    };
  }

  async follow({ summary, edits }: Plan): Promise<void> {
    this.summary = summary;
    await this.apply(edits);
  }

  /** One call may not edit a row twice. Later reads see what it wrote. */
  async apply(edits: Iterable<Edit>, onProgress?: (done: number) => void): Promise<void> {
    let done = 0;
    let ready: ReadyBatch | undefined;
    const store = async (batch: ReadyBatch): Promise<void> => {
      await this.store(batch);
      done += batch.size;
      onProgress?.(done);
    };
    for (const batch of inBatches(edits)) {
      this.count(batch);
      const build = await prepareEdits(this, batch);
      const make = (): ReadyBatch => ({ ...build(), parts: this.partsOf(batch), size: batch.length });
      // Once a batch is on its way to Postgres, the next is made while that one is written.
      [ready] = ready ? await Promise.all([nextTurn().then(make), store(ready)]) : [make()];
    }
    if (ready) await store(ready);
  }

  async finish(): Promise<void> {
    checkRoom(this.state);
    for (const [table, growth] of this.growth) {
      if (growth >= ANALYZE_AFTER) await this.db.execute(sql`analyze (skip_locked) ${TABLES[table]}`);
    }
  }

  /** The statement that stores the parts that are waiting. */
  saveParts(): SQL {
    const values = this.unsaved
      .splice(0)
      .map(
        ({ number, held, json }) =>
          sql`(${this.treeId}, ${this.state.revision}, ${number}, ${held}, ${json})`,
      );
    return sql`insert into change_parts (tree_id, revision, number, held, edits) values ${sql.join(values, sql`, `)}`;
  }

  private count(batch: readonly Edit[]): void {
    for (const { table, before, after } of batch) {
      if (table === "items" && !after) this.deletesItems = true;
      this.growth.set(table, (this.growth.get(table) ?? 0) + (after ? 1 : 0) - (before ? 1 : 0));
    }
  }

  private partsOf(batch: readonly Edit[]): Part[] {
    return Array.from(
      groupBy(batch, (edit) => HELD_TABLES.includes(edit.table)),
      ([held, edits]) => {
        const json = JSON.stringify(edits);
        this.bytes += Buffer.byteLength(json);
        if (held) this.heldEdits += edits.length;
        return { number: this.parts++, held, json };
      },
    );
  }

  private store({ statements, unvisited, parts }: ReadyBatch): Promise<void> {
    const earlier = this.unsaved.length > 0 ? [this.saveParts()] : [];
    this.unsaved = parts;
    return runEdits(this, { statements: [...statements, ...earlier], unvisited });
  }
}

export function checkRoom({ tagCount, itemCount }: Omit<TreeState, "revision">): void {
  for (const [what, count] of [
    ["tags", tagCount],
    ["items", itemCount],
  ] as const) {
    if (count <= LIMITS[what]) continue;
    throw new Refusal(
      "too_large",
      `A tree can hold ${formatNumber(LIMITS[what])} ${what}, and this would make ${formatNumber(count)}.`,
    );
  }
}
