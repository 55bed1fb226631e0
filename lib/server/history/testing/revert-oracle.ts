import { isDeepStrictEqual as same } from "node:util";
import { expect } from "vitest";
import { idsOf } from "@/lib/model/collections";
import { compareKeys } from "@/lib/model/order";
import { keyOfRow, type TableName, type TagRow } from "@/lib/model/rows";
import { parseQuery } from "@/lib/model/search/parse";
import { termsOf } from "@/lib/model/search/query";
import { tagsOfTerm } from "@/lib/model/search/tag-terms";
import { Tree } from "@/lib/model/tags/tree";
import { checkTree } from "@/lib/server/operations/check";
import { outcomeOf, type TestTree } from "@/lib/server/testing/test-tree";

// The oracle of a revert: a plain three-way merge of whole copies of the tree, from before the change, after it and now.

type Row = Record<string, string>;
type Copy = Map<string, Row>;

async function copyOf(tree: TestTree): Promise<Copy> {
  const tables = Object.entries<string[]>(await tree.dump());
  return new Map(
    tables.flatMap(([table, rows]) =>
      rows.map((json) => {
        const { updatedAt, ...row } = JSON.parse(json);
        return [`${table} ${keyOfRow(table as TableName, row)}`, { table, ...row }];
      }),
    ),
  );
}

const unplaced = (row: Row | undefined) => row && { ...row, position: undefined };
const content = (copy: Copy) => Object.fromEntries([...copy].map(([key, row]) => [key, unplaced(row)]));

/** Null where the later changes conflict. */
function merge(before: Copy, after: Copy, now: Copy): Copy | null {
  const result = new Map(now);
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const [was, became, is] = [before.get(key), after.get(key), now.get(key)];
    if (!was) {
      if (is && !same(unplaced(is), unplaced(became))) return null;
      result.delete(key);
    } else if (!became) result.set(key, is ?? was);
    else {
      for (const field of Object.keys(was).filter(
        (name) => name !== "position" && !same(was[name], became[name]),
      )) {
        if (!is || (!same(is[field], became[field]) && !same(is[field], was[field]))) return null;
        result.set(key, { ...result.get(key), [field]: was[field]! });
      }
    }
  }
  for (const [key, row] of result) {
    const ofDeletedItem = row.itemId && !now.has(key) && !result.has(`items ${row.itemId}`);
    const repeatsHome = row.table === "links" && result.get(`tags ${row.tagId}`)?.parentId === row.parentId;
    if (ofDeletedItem || repeatsHome) result.delete(key);
  }
  return result;
}

function isValid(copy: Copy) {
  const rows = [...copy.values()];
  const targets = { parentId: "tags", tagId: "tags", itemId: "items", listId: "lists" };
  const dangles = (row: Row) =>
    Object.entries(targets).some(([field, table]) => row[field] && !copy.has(`${table} ${row[field]}`));
  const names = rows.flatMap(({ table, parentId, name }) =>
    name ? `${table} ${parentId} ${name.toLowerCase()}` : [],
  );
  const above = (id: string) =>
    rows.flatMap((row) => (row.parentId && (row.id ?? row.tagId) === id ? row.parentId : []));
  function isOnCycle({ id }: Row) {
    const reached = new Set(id ? above(id) : []);
    for (const other of reached) for (const next of above(other)) reached.add(next);
    return reached.has(id!);
  }
  return !rows.some(dangles) && new Set(names).size === names.length && !rows.some(isOnCycle);
}

function tagsMeant(copy: Copy, q: string) {
  const tree = Tree.of([...copy.values()].filter(({ table }) => table === "tags") as unknown as TagRow[]);
  return termsOf(parseQuery(q)).flatMap((term) => (term.type === "tag" ? idsOf(tagsOfTerm(tree, term)) : []));
}

/** A saved search that would lose sight of a tag gets another text, which must still mean that tag. */
function followSearches(expected: Copy, now: Copy, result: Copy) {
  for (const [key, search] of expected) {
    if (search.table !== "searches" || search.q !== now.get(key)?.q) continue;
    const wanted = tagsMeant(now, search.q!).filter((id) => expected.has(`tags ${id}`));
    if (wanted.every((id) => tagsMeant(expected, search.q!).includes(id))) continue;
    const q = result.get(key)!.q!;
    expect(tagsMeant(result, q)).toEqual(expect.arrayContaining(wanted));
    expected.set(key, { ...search, q });
  }
}

/** The keys of some rows, in the order that they have among their siblings. */
const orderOf = (copy: Copy, keys: string[]) =>
  keys.toSorted((a, b) => {
    const [one, other] = [a, b]
      .map((key) => copy.get(key)!)
      .map((row) => `${row.table} ${row.parentId ?? row.listId} ${row.position}`);
    return compareKeys(one!, other!);
  });

/** Keeps a copy of a tree at each revision, and holds reverts to the oracle. */
export class RevertOracle {
  private readonly copies: Copy[] = [new Map()];
  readonly outcomes = { accepted: 0, refused: 0 };

  constructor(private readonly tree: TestTree) {}

  async remember() {
    this.copies[await this.tree.revision()] = await copyOf(this.tree);
  }

  /** Takes back one of the last dozen changes. */
  async revertOne(roll: number) {
    const revision = Math.max(this.copies.length - 1 - (roll % 12), 1);
    const [before, after, now] = [this.copies[revision - 1]!, this.copies[revision]!, this.copies.at(-1)!];
    const expected = merge(before, after, now);
    const outcome = await outcomeOf(this.tree.revert(revision));
    const result = await copyOf(this.tree);
    const touched = (key: string) => !same(before.get(key), after.get(key));

    if (outcome === "ok") {
      this.outcomes.accepted++;
      if (expected && now !== after) followSearches(expected, now, result);
      expect(content(result)).toEqual(expected && content(expected));
      expect(await checkTree(this.tree)).toEqual([]);
      const bystanders = [...now.keys()].filter((key) => now.get(key)!.position && !touched(key));
      expect(orderOf(result, bystanders)).toEqual(orderOf(now, bystanders));
      if (now === after) expect(result).toEqual(before);
    } else {
      this.outcomes.refused++;
      expect([outcome, result]).toEqual(["stale", now]);
      const place = (copy: Copy, key: string) => [copy.get(key)?.parentId, copy.get(key)?.position];
      const reordered = [...after.keys()].some(
        (key) =>
          before.has(key) &&
          !same(place(before, key), place(after, key)) &&
          !same(place(after, key), place(now, key)),
      );
      const nothingLeft =
        expected && same(content(expected), content(now)) && (now !== after || same(before, after));
      expect(
        !expected || !isValid(expected) || reordered || nothingLeft,
        `revision ${revision} had nothing in its way`,
      ).toBe(true);
    }
    await this.remember();
  }
}
