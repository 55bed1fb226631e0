import { idsOf } from "@/lib/model/collections";
import { ROWS_IN_VIEW, type FirstRow, type Openness } from "@/lib/model/first-render";
import { byName } from "@/lib/model/names";
import type { Scan } from "@/lib/model/place";
import type { TagSource } from "./tag-source";

type Direction = Scan["direction"];

/** The rows around a tag, or at the top, as the page will show them. It reads no more of a tree than those. */
export async function rowsInView(
  source: TagSource,
  chosen: string | undefined,
  { all, byHand }: Openness,
): Promise<FirstRow[]> {
  const trail = chosen ? (await source.lineage([chosen])).trail(chosen) : [];
  const isOpen = (id: string): boolean => trail.some((tag) => tag.parentId === id) || (byHand[id] ?? all);

  async function linksUnder(parentId: string | null): Promise<string[]> {
    const ids = parentId
      ? (await source.links([parentId])).flatMap((link) => (link.parentId === parentId ? link.tagId : []))
      : [];
    const tree = ids.length > 0 ? await source.lineage(ids) : undefined;
    return idsOf(ids.flatMap((id) => tree?.find(id) ?? []).sort(byName));
  }

  /** The rows under a parent, with what is open below them: all of them, or those beyond a position. */
  async function* rowsUnder(
    under: string | null,
    depth: number,
    direction: Direction,
    from?: string,
  ): AsyncGenerator<FirstRow> {
    const own = idsOf(
      await source.scanChildren(under, { direction, from, take: ROWS_IN_VIEW.after, except: [] }),
    );
    const opening = await source.withSubTags(own);
    const links = async (): Promise<FirstRow[]> =>
      (await linksUnder(under)).map((id) => ({ id, under, depth, open: undefined }));
    if (direction === "back" && !from) yield* (await links()).reverse();
    for (const id of own) {
      const row = { id, under, depth, open: opening.includes(id) ? isOpen(id) : undefined };
      if (direction === "forward") yield row;
      if (row.open) yield* rowsUnder(id, depth + 1, direction);
      if (direction === "back") yield row;
    }
    if (direction === "forward") yield* await links();
  }

  const opening = await source.withSubTags(idsOf(trail));
  const way = trail
    .map(({ id, parentId, position }, depth) => ({
      position,
      row: { id, under: parentId, depth, open: opening.includes(id) ? isOpen(id) : undefined },
    }))
    .reverse();

  async function* before(): AsyncGenerator<FirstRow> {
    for (const { row, position } of way) {
      if (row.id !== chosen) yield row;
      yield* rowsUnder(row.under, row.depth, "back", position);
    }
  }

  async function* fromChosen(): AsyncGenerator<FirstRow> {
    const own = way[0]?.row;
    if (own) yield own;
    if (!own || own.open) yield* rowsUnder(own?.id ?? null, way.length, "forward");
    for (const { row, position } of way) yield* rowsUnder(row.under, row.depth, "forward", position);
  }

  const above = await firstOf(before(), ROWS_IN_VIEW.fromTop + 1);
  const shown = above.length > ROWS_IN_VIEW.fromTop ? above.slice(0, ROWS_IN_VIEW.before) : above;
  return [...shown.reverse(), ...(await firstOf(fromChosen(), ROWS_IN_VIEW.after))];
}

async function firstOf<T>(values: AsyncIterable<T>, count: number): Promise<T[]> {
  const first: T[] = [];
  for await (const value of values) if (first.push(value) === count) break;
  return first;
}
