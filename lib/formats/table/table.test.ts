import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import type { Outline } from "@/lib/formats/outline/outline";
import {
  lines,
  linksOf,
  outlineOf,
  pathsOf,
  read,
  refusalOf,
  tagNamed,
  write,
} from "@/lib/formats/testing/files";

const readCsv = (...rows: string[]): Promise<Outline> => read(lines(...rows), { name: "tags.csv" });

describe("id, parent and name columns", () => {
  test("a child may precede its parent, and they win over level columns", async () => {
    const outline = await readCsv("Unique ID,Parent,Name,Tier 1,Tier 2", "9,4,b,x,y", "4,,a,x,", "2,4,c,x,z");
    expect([pathsOf(outline), tagNamed(outline, "b")?.sourceId, outline.warnings]).toEqual([
      ["a", "a > b", "a > c"],
      "9",
      [],
    ]);
  });

  test.each(["0", "NULL", "-1", "-"])("the parent %s is no parent", async (none) => {
    expect(await readCsv("id,parent_id,name", `1,${none},a`)).toMatchObject({
      tags: [{ parent: null }],
      warnings: [],
    });
  });

  test.each(["1200.0", "1,200", "1 200", "1.2E+03", "01200"])("the parent %s is the id 1200", async (id) => {
    expect(pathsOf(await readCsv("id;parent;name", "1200;;a", `7;${id};b`))).toEqual(["a", "a > b"]);
  });

  test("ids that only look like one number stay apart", async () => {
    expect(pathsOf(await readCsv("id,parent,name", "1.1,,a", "1.10,,b", "2,1.10,c"))).toEqual([
      "a",
      "b",
      "b > c",
    ]);
  });

  test("without ids a parent is a name, which must be clear", async () => {
    expect(pathsOf(await readCsv("name,parent", "b,A", "a,"))).toEqual(["a", "a > b"]);
    expect(await refusalOf(lines("name,parent", "a,", "x,a", "x,", "b,x"))).toMatch(
      /^invalid: Line 5: The parent “x” could be line 3 or line 4/,
    );
  });

  test("a tag named like “no parent” is a parent only where parents are names", async () => {
    expect(pathsOf(await readCsv("id,name,parent name", "1,Root,", "2,a,Root"))).toEqual([
      "Root",
      "Root > a",
    ]);
    expect(pathsOf(await readCsv("id,name,parent", "1,a,none", "2,None,1"))).toEqual(["a", "a > None"]);
  });

  test("a missing parent and a cycle leave roots, with warnings", async () => {
    const outline = await readCsv("id,parent,name", "1,99,a", "2,3,b", "3,4,c", "4,3,d", "5,5,e");
    expect(pathsOf(outline)).toEqual(["a", "c", "c > b", "c > d", "e"]);
    expect(outline.warnings).toEqual([
      "Line 2: The parent “99” is not in the file; that link was left out.",
      "Line 4: Putting “c” under “d” would close a cycle; that link was left out.",
      "Line 6: Putting “e” under “e” would close a cycle; that link was left out.",
    ]);
  });

  test("a repeated id, a row without a name and an unknown column are reported", async () => {
    expect((await readCsv("id,parent,name,colour", "1,,a,red", "1,,b,blue", "2,1,,")).warnings).toEqual([
      "Line 2: The column “colour” was left out.",
      "Line 3: The id “1” is on line 2 too; its children go under that row.",
      "Line 4: A row without a name was left out.",
    ]);
  });
});

describe("other layouts", () => {
  test.each(["Level 1,Level 2", "L0,L1", "Ebene 1,Ebene 2", "Category,Sub-category"])(
    "the levels %s",
    async (header) => {
      expect(pathsOf(await readCsv(header, "a,b", ",c", "d,"))).toEqual(["a", "a > b", "a > c", "d"]);
    },
  );

  test("a sign for inches opens no quote among synonyms", async () => {
    const { tags } = await readCsv("name,synonyms", 'Record,12" vinyl|7" single');
    expect(tags[0].synonyms).toEqual(['12" vinyl', '7" single']);
  });

  test("a gap between levels is refused", async () => {
    expect(await refusalOf(lines("L1,L2,L3", "a,,c"))).toBe("invalid: Line 2: A level above “c” is empty.");
  });

  test("a path column, with details", async () => {
    const outline = await readCsv(
      "path,description,synonyms,also under",
      'a > b,About b,"x, y|z",c',
      "c,,p; q,",
    );
    expect(outline.tags.slice(1)).toMatchObject([
      { description: "About b", synonyms: ["x, y", "z"] },
      { synonyms: ["p", "q"] },
    ]);
    expect(linksOf(outline)).toEqual(["b -> c"]);
  });
});

describe("the header", () => {
  test("is named in a warning when the rows above it may be data", async () => {
    const outline = await readCsv("Art", "Music", "Label", "Rock");
    expect([pathsOf(outline), outline.warnings]).toEqual([
      ["Rock"],
      [expect.stringMatching(/^Line 3: This row was read as the header/)],
    ]);
    expect((await readCsv("Our tags", "name,parent", "a,")).warnings).toEqual([]);
  });

  test("is found under a title in text whose rows fill one cell each", async () => {
    const file = lines("Our tags", "Level 1\tLevel 2", "a\t", "\tb", "\tc");
    expect(pathsOf(await read(file, { name: "tags.txt" }))).toEqual(["a", "a > b", "a > c"]);
  });

  test("is not that of a table inside a cell", async () => {
    const body = "See\n| id | name | parent |\n| 1 | a | |";
    expect((await readCsv("title,body", `One,"${body}"`)).items).toMatchObject([{ title: "One", body }]);
  });

  test.each(["title,subtitle", "title,url,category,subcategory", "title,url,tag1,tag2"])(
    "%s is one of items, not of levels",
    async (header) => {
      expect(await readCsv(header, "One,x:1")).toMatchObject({ tags: [], items: [{ title: "One" }] });
    },
  );

  test.each(["paths", "keywords"] as const)("is not a name in a %s export", async (format) => {
    const outline = outlineOf([
      { name: "Forms" },
      { name: "Name, Address, Date", parent: 0 },
      { name: "Other", parent: 0 },
    ]);
    expect(pathsOf(await read(write(outline, format), { name: "tags.txt" }))).toEqual(pathsOf(outline));
  });
});

describe("CSV", () => {
  test("a row's line counts blank lines and line ends in cells", async () => {
    const { warnings } = await readCsv(
      "Our tags",
      "",
      "name,description",
      'a,"one',
      'two"',
      "",
      '12" disc,',
      "A,",
    );
    expect(warnings).toEqual([expect.stringMatching(/^Line 8: “a” is there twice/)]);
  });

  test.each([
    ['name,description\na,b\nc,"cut', /^invalid: Line 3: A quote never closes/],
    ["id,parent,name\n1,,a\n2,,b\n3,1", /^invalid: Line 4: The file is cut off/],
    ["name,parent\nNuts, bolts,Tools\n", /^invalid: Line 2: The row has more cells than the header/],
  ])("%j is refused", async (file, cause) => {
    expect(await refusalOf(file, { name: "tags.csv" })).toMatch(cause);
  });

  test.each(["=1+1", "+49", "-x", "@home", "'=1", "＝A1"])(
    "%s stays text in a spreadsheet, and reads back",
    async (text) => {
      const outline = outlineOf([{ name: text }], [{ title: text }]);
      const [tags, items] = [write(outline, "table"), write(outline, "items")];
      expect([parse(tags, { bom: true })[1][2], parse(items, { bom: true })[1][0]]).toEqual([
        `'${text}`,
        `'${text}`,
      ]);
      expect([(await read(tags)).tags[0].name, (await read(items)).items[0].title]).toEqual([text, text]);
    },
  );
});
