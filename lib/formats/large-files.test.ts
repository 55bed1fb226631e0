import { expect, test } from "vitest";
import type { Bytes } from "./bytes";
import { readOutline } from "./read";
import { read, refusalOf } from "./testing/files";
import { TextIndex } from "./text-index";

// A large file is read in pieces of 256 KB. These put every awkward thing across a cut somewhere.

const bodyOf = (n: number) =>
  `“${n}” 𝄞 "quoted", \\ [x]\n\n${"𝄞𝄞𝄞𝄞𝄞é\n".repeat(n % 40 === 39 ? 15_000 : n)}end`;
const items = Array.from({ length: 400 }, (_, n) => ({ title: `item ${n}`, body: bodyOf(n) }));
const table = `A title\n\ntitle,body\n${items.map(({ title, body }) => `${title},"${body.replaceAll('"', '""')}"\n`).join("")}`;
const json = JSON.stringify(
  { format: "tagtree", version: 1, items: items.map((item, id) => ({ id, ...item })) },
  null,
  1,
);
const linesIn = (text: string) => text.split("\n").length;

test.each([
  ["a table", table],
  ["a table from Windows", `\ufeff${table.replaceAll("\n", "\r\n")}`],
  ["a table from an old Mac", table.replaceAll("\n", "\r")],
  ["an export", json],
])("%s is read whole, though never held whole", async (_, text) => {
  const file = Buffer.from(text);
  let longest = 0;
  const bytes: Bytes = {
    length: file.length,
    subarray(start, end) {
      longest = Math.max(longest, end - start);
      return file.subarray(start, end);
    },
  };
  const { outline } = await readOutline(bytes, { name: "items.csv" });
  expect([...outline.items]).toMatchObject(items);
  expect(longest).toBeLessThan(file.length);
});

test("a fault far down is reported on its own line", async () => {
  expect(await refusalOf(`${table}a,b,c\n`, { name: "items.csv" })).toMatch(
    `Line ${linesIn(table)}: The row has more cells`,
  );
  expect(await refusalOf(`${table}a,"b\nc\n`, { name: "items.csv" })).toMatch(
    `Line ${linesIn(table)}: A quote never closes`,
  );
  expect(await refusalOf(json.replace(/\}\s*\]\s*\}$/, "},\n{}]}"))).toMatch(
    `Line ${linesIn(json) - 1}: This is not a valid item`,
  );
  expect((await read(`${json}\n\n`)).items).toHaveLength(items.length);
});

test("an index of texts answers as a map would, past the size where it stops being one", () => {
  const [index, map] = [new TextIndex(), new Map<string, number>()];
  for (let n = 0; n < 90_000; n++) for (const one of [index, map]) one.set(`text ${(n * 7) % 60_000}`, n);
  const texts = Array.from({ length: 70_000 }, (_, n) => `text ${n}`);
  expect(texts.filter((text) => index.get(text) !== map.get(text))).toEqual([]);
});
