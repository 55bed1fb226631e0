import { expect, onTestFinished, test } from "vitest";
import { DiskList } from "./disk-list";

test("a list that has gone to a file gives every value back, with the changes made through `at`", () => {
  const list = new DiskList<{ text: string }>();
  onTestFinished(() => list.close());
  const values = Array.from({ length: 3000 }, (_, n) => ({ text: `${n}\n\ud800é`.repeat(n % 900) }));
  for (const value of values) list.push(value);
  for (const index of [0, 1, 1500, 2900, 2999]) {
    expect(list.at(index)).toEqual(values[index]);
    list.at(index)!.text = values[index]!.text = `changed ${index}`;
  }
  expect(list.at(3000)).toBeUndefined();
  expect([...list]).toEqual(values);
});
