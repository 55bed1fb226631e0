import { describe, expect, test } from "vitest";
import type { ReadOptions } from "@/lib/formats/read";
import { lines, pathsOf, read, refusalOf } from "@/lib/formats/testing/files";

const csv = (rows: string[], options?: ReadOptions) => read(lines(...rows), { name: "a.csv", ...options });
const TREE = ["Farms", "Farms > Crops", "Farms > Crops > Rice", "Farms > Herds", "Mines"];
const NAMES = ["Farms", "Crops", "Rice", "Herds", "Mines"];
const named = (header: string, ...cells: string[]) => [
  header,
  ...cells.map((cell, at) => `${cell},${NAMES[at]}`),
];

describe("depth", () => {
  test.each([
    ["digits", named("2030 Sector Code,2030 Sector Title", "11", "111", "1111", "112", "21")],
    ["dots", named("Notation,Caption", "1", "1.1", "1.1.10", "1.2", "10")],
    ["a range", named("Code,Description", "31-33", "311", "3111", "321", "42")],
    ["lettered sections", named("Code,Bezeichnung", "A", "01", "01.1", "02", "B")],
    ["padding", named("Code,Title", "11-0000", "11-1000", "11-1100", "11-2000", "13-0000")],
    ["a level number", named("Level,Class title", "1", "2", "3", "2", "1")],
    ["parents under an unknown heading", named("Ref,Within,Label", "k4,", "k9,k4", "k2,k9", "k7,k4", "k1,")],
    ["codes, where a level is missing", named("Level,Code,Name", "1,1", ",11", "3,111", "2,12", "1,2")],
    [
      "numbers with a point",
      named("Level,Code,Name", "1.0,1.0", "2.0,11.0", "3.0,111.0", "2.0,12.0", "1.0,2.0"),
    ],
    ["no header", named("", "1", "11", "111", "12", "2").slice(1)],
    [
      "a column a level",
      ["Sector,Group,Class", "Farms,,", "Farms,Crops,Rice", "Farms,Herds,", "Mines,,"],
      { columns: "tier,tier,tier" },
    ],
  ])("comes from %s", async (_, rows, options?: ReadOptions) => {
    expect(pathsOf(await csv(rows, options))).toEqual(TREE);
  });

  test.each([
    [
      "row numbers",
      ["Code,Name", ...Array.from({ length: 12 }, (_, n) => `${n + 1},Tag ${"abcdefghijkl"[n]}`)],
    ],
    ["Roman numerals", named("Section code,Name", "I", "II", "III", "IV", "V")],
    ["country codes", named("Code,Name", "AF", "AX", "AL", "DZ", "AD")],
    ["words as codes", named("Code,Name", "Book", "BookChapter", "Journal", "JournalArticle", "Text")],
    ["a flag", named("Trusted,Name", "0", "1", "1", "0", "1")],
  ])("does not come from %s", async (_, rows) => {
    expect((await csv(rows)).tags.filter(({ parent }) => parent !== null)).toEqual([]);
  });
});

test("headings carry a language", async () => {
  const rows = ["Code,Description_EN,Description_FR", "1,Farms,Fermes", "11,Crops,"];
  expect((await csv(rows, { language: "fr" })).tags).toMatchObject([
    { name: "Fermes", code: "1", language: "fr", labels: [{ role: "name", text: "Farms", language: "en" }] },
    { name: "Crops", language: "en", parent: 0 },
  ]);
});

test("a column that no role takes is counted, until the user gives it one", async () => {
  const rows = ["name,owner", "Farms,Land office", "Mines,"];
  expect((await csv(rows)).leftOut).toEqual([{ what: "values in the column “owner”", count: 1 }]);
  for (const columns of [",description", '{"Owner": "description"}', '{"2": "description"}'])
    expect(await csv(rows, { columns })).toMatchObject({
      leftOut: [],
      tags: [{ description: "Land office" }, {}],
    });
  expect(await refusalOf(lines(...rows), { columns: "name,boss" })).toContain(
    "“boss” is not the role of a column",
  );
});

test("rows with different ids are different things, whatever their names", async () => {
  expect(pathsOf(await csv(["code,name", "1,Farms", "11,Other", "12,Other"]))).toEqual([
    "Farms",
    "Farms > Other",
    "Farms > Other (12)",
  ]);
  expect((await csv(["Key,Title,Tags", "A1,Introduction,a", "B2,Introduction,b"])).items).toHaveLength(2);
});

test.each(['"a, b c"', "a;b c", "a|b c", `"['a', 'b c']"`, '"[""a"",""b c""]"'])(
  "the cell %s holds two tags",
  async (cell) => {
    expect((await csv(["url,tags", `https://example.org/,${cell}`])).items[0].tagTexts).toEqual(["a", "b c"]);
  },
);

describe("dates", () => {
  const datesOf = async (cells: string[], options?: ReadOptions) =>
    (await csv(["title,added", ...cells.map((cell, at) => `t${at},${cell}`)], options)).items.map(
      ({ createdAt }) => createdAt?.slice(0, 16),
    );

  test.each([
    [["01/02/2024", "25/02/2024"], "2024-02-01T00:00"],
    [["01/02/2024", "02/25/2024"], "2024-01-02T00:00"],
    [["1.2.2024 14:30"], "2024-02-01T14:30"],
    [["1/13/24 2:30 PM"], "2024-01-13T14:30"],
    [["45323.5"], "2024-02-01T12:00"],
  ])("%s start with %s", async (cells, first) => {
    expect((await datesOf(cells))[0]).toBe(first);
  });

  test("that could be either way are left out until the user says which", async () => {
    expect([await datesOf(["01/02/2024"]), await datesOf(["01/02/2024"], { dates: "month-first" })]).toEqual([
      [undefined],
      ["2024-01-02T00:00"],
    ]);
  });
});
