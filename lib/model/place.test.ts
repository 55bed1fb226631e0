import { expect, test } from "vitest";
import { byPosition, keysBetween, MAX_KEY_LENGTH, type Slot } from "./order";
import { placeRows, scanRows, type Place } from "./place";
import { placeIn } from "./testing/place-in";

const slots = (ids: string[]) =>
  keysBetween(undefined, undefined, ids.length).map((position, index) => ({ id: ids[index]!, position }));
const order = (rows: { id: string }[]) => rows.map((row) => row.id).join("");

async function place(rows: Slot[], ids: string[], where: Place) {
  const find = (id: string) => rows.find((row) => row.id === id);
  const { keys, neighbours } = await placeRows(
    { anchor: (id) => find(id)!, scan: async (scan) => scanRows(rows, scan) },
    ids.map((id) => ({ id, position: find(id)?.position ?? null })),
    where,
  );
  const written = new Map([...keys, ...neighbours.map(({ slot, position }) => [slot.id, position] as const)]);
  const after = new Map([...rows.map(({ id, position }) => [id, position] as const), ...written]);
  return {
    written: written.size,
    rows: [...after].map(([id, position]) => ({ id, position })).sort(byPosition),
  };
}

test("every subset of five rows goes to every place as it would in an array", async () => {
  const rows = slots([..."abcde"]);
  const anchors = [null, ...rows.map((row) => row.id)];
  const places: Place[] = ["first", "last", "up", "down", -1, 0, 1, 2, 3, 4, 5, 6];
  for (const where of [...places, ...anchors.flatMap((id) => [{ before: id }, { after: id }])]) {
    for (let subset = 1; subset < 32; subset++) {
      const moved = rows.filter((_, index) => subset & (1 << index));
      const expected = order(placeIn(rows, moved, where));
      const result = await place(rows, [...order(moved)], where);
      expect(order(result.rows), `${order(moved)} to ${JSON.stringify(where)}`).toBe(expected);
      expect(result.written).toBe(expected === "abcde" ? 0 : moved.length);
    }
  }
});

test.each(["after", "before"])(
  "2,000 drops %s one row keep keys short, and re-key few neighbours",
  async (side) => {
    let rows = slots(["<", ">"]);
    let writes = 0;
    for (let drop = 0; drop < 2000; drop++) {
      const result = await place(rows, [`${drop}`], side === "after" ? { after: "<" } : { before: ">" });
      rows = result.rows;
      writes += result.written;
      expect(Math.max(...rows.map((row) => row.position.length))).toBeLessThanOrEqual(MAX_KEY_LENGTH);
    }
    const dropped = Array.from({ length: 2000 }, (_, drop) => `${drop}`);
    expect(rows.map((row) => row.id)).toEqual([
      "<",
      ...(side === "after" ? dropped.reverse() : dropped),
      ">",
    ]);
    expect(new Set(rows.map((row) => row.position)).size).toBe(rows.length);
    expect(writes).toBeLessThan(5 * 2000);
  },
);
