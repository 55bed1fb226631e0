import { idsOf, present } from "./collections";
import { compareKeys, fitWithin, keyed, keysBetween, MAX_KEY_LENGTH, type Slot } from "./order";
import { Refusal } from "./refusal";

export type Place =
  "first" | "last" | "up" | "down" | number | { before: string | null } | { after: string | null };

export interface Scan {
  direction: "forward" | "back";
  /** Starts just past this key, or at the end that the direction leads away from. */
  from?: string | undefined;
  skip?: number;
  take: number;
  except: readonly string[];
}

/** Siblings, the entries of a list, or the lists: ordered rows that are read a few at a time. */
export interface Sequence {
  scan(scan: Scan): Promise<Slot[]>;
  /** Refuses an id that is not in the sequence. */
  anchor(id: string): Slot | Promise<Slot>;
}

/** A row being placed. Its position is null unless it is in this sequence already. */
export interface Placed {
  id: string;
  position: string | null;
}

/** The rows that stay, on either side of where the placed rows go. */
type Gap = [lower: Slot | undefined, upper: Slot | undefined];

type Look = (
  direction: Scan["direction"],
  from: string | undefined,
  take: number,
  skip?: number,
) => Promise<Slot[]>;

export interface Placement {
  /** The new key of each placed row. Empty when they stand there already. */
  keys: Map<string, string>;
  /** Other rows that take a new key, to make room. */
  neighbours: { slot: Slot; position: string }[];
}

export const anchorOf = (place: Place): string | null =>
  typeof place !== "object" ? null : "before" in place ? place.before : place.after;

export function scanRows(rows: readonly Slot[], { direction, from, skip = 0, take, except }: Scan): Slot[] {
  const left = new Set(except);
  const sign = direction === "forward" ? 1 : -1;
  const beyond = rows.filter(
    (row) => (from === undefined || compareKeys(row.position, from) === sign) && !left.has(row.id),
  );
  return (direction === "forward" ? beyond : beyond.reverse()).slice(skip, skip + take);
}

/** What has to change for `rows` to stand together, in their order, at `place`. */
export async function placeRows(
  sequence: Sequence,
  rows: readonly Placed[],
  place: Place,
): Promise<Placement> {
  const ids = idsOf(rows);
  const look: Look = (direction, from, take, skip) =>
    sequence.scan({ direction, from, take, skip, except: ids });
  const gap = await findGap(sequence, look, rows, place);
  if (standIn(gap, rows)) return { keys: new Map(), neighbours: [] };
  const keys = keysBetween(...gap, ids.length);
  return fitWithin(keys, MAX_KEY_LENGTH) ? { keys: keyed(ids, keys), neighbours: [] } : rekey(look, gap, ids);
}

async function findGap(sequence: Sequence, look: Look, rows: readonly Placed[], place: Place): Promise<Gap> {
  const nearest = async (direction: Scan["direction"], from?: string): Promise<Slot | undefined> =>
    (await look(direction, from, 1))[0];

  if (place === "first") return [undefined, await nearest("forward")];
  if (place === "last") return [await nearest("back"), undefined];
  if (place === "up") {
    const [upper, lower] = await look("back", ownKeys(rows, place).at(0), 2);
    return upper ? [lower, upper] : findGap(sequence, look, rows, "first");
  }
  if (place === "down") {
    const [lower, upper] = await look("forward", ownKeys(rows, place).at(-1), 2);
    return lower ? [lower, upper] : findGap(sequence, look, rows, "last");
  }
  if (typeof place === "number") {
    if (place <= 1) return findGap(sequence, look, rows, "first");
    const [lower, upper] = await look("forward", undefined, 2, place - 2);
    return lower ? [lower, upper] : findGap(sequence, look, rows, "last");
  }

  const anchorId = anchorOf(place);
  if (anchorId === null) return findGap(sequence, look, rows, "before" in place ? "last" : "first");
  const anchor = await sequence.anchor(anchorId);
  const stays = !rows.some((row) => row.id === anchorId);
  return [
    stays && "after" in place ? anchor : await nearest("back", anchor.position),
    stays && "before" in place ? anchor : await nearest("forward", anchor.position),
  ];
}

function ownKeys(rows: readonly Placed[], place: "up" | "down"): string[] {
  const keys = rows.flatMap((row) => row.position ?? []);
  if (keys.length === rows.length) return keys.sort(compareKeys);
  throw new Refusal(
    "invalid",
    `Only rows that are there already can move "${place}". Use "first", "last", a number, before or after.`,
  );
}

function standIn([lower, upper]: Gap, rows: readonly Placed[]): boolean {
  let previous = lower?.position ?? "";
  for (const { position } of rows) {
    if (position === null || position <= previous) return false;
    previous = position;
  }
  return !upper || previous < upper.position;
}

/** Spreads out ever more neighbours, until the keys are short enough to leave room for many more drops. */
async function rekey(look: Look, [lower, upper]: Gap, ids: readonly string[]): Promise<Placement> {
  for (let reach = 16; ; reach *= 4) {
    const below = lower ? [lower, ...(await look("back", lower.position, reach))] : [];
    const above = upper ? [upper, ...(await look("forward", upper.position, reach))] : [];
    const [before, after] = [below.slice(0, reach).reverse(), above.slice(0, reach)];
    const window = [...idsOf(before), ...ids, ...idsOf(after)];
    const spread = keysBetween(below[reach], above[reach], window.length);
    if (!fitWithin(spread, MAX_KEY_LENGTH / 2)) continue;
    const keys = keyed(window, spread);
    const neighbours = [...before, ...after].map((slot) => ({ slot, position: present(keys.get(slot.id)) }));
    return { keys, neighbours };
  }
}
