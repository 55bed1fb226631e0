import { expect, test } from "vitest";
import { lines, outlineOf, pathsOf, read, write } from "@/lib/formats/testing/files";
import { PINBOARD } from "@/lib/formats/testing/samples";

test("Raindrop: folders nest, and the note and excerpt are the body", async () => {
  const outline = await read(
    lines(
      "title,note,excerpt,url,folder,tags,created",
      'One,Mine,Theirs,https://e.org/,Work / Docs,"a, my tag",2024-03-05T10:00:00.000Z',
    ),
  );
  expect(pathsOf(outline)).toEqual(["Work", "Work > Docs"]);
  expect(outline.items).toMatchObject([
    { body: "Mine\n\nTheirs", tags: [1], tagTexts: ["a", "my tag"], createdAt: "2024-03-05T10:00:00.000Z" },
  ]);
});

test("Pocket: only bars part tags", async () => {
  const { items } = await read(
    lines("title,url,time_added,tags", 'One,x:1,1700000000,"a|b, c"', 'Two,x:2,1700000000,"d, e"'),
  );
  expect(items.map(({ tagTexts }) => tagTexts)).toEqual([["a", '"b, c"'], ['"d, e"']]);
});

test("Instapaper: tags are a JSON list", async () => {
  const { items } = await read(
    lines("URL,Title,Tags", 'x:1,One,"[""a"",""b c"",""caf\\u00e9""]"', "x:2,Two,[]"),
  );
  expect(items.map(({ tagTexts }) => tagTexts)).toEqual([["a", "b c", "café"], []]);
});

test("a folder in quotes keeps its slash, and a sign for inches opens no quote", async () => {
  const outline = await read(lines("title,folder,tags", 'One,"""AC/DC""",12" vinyl|7" single'));
  expect([pathsOf(outline), outline.items[0].tagTexts]).toEqual([["AC/DC"], ['12" vinyl', '7" single']]);
});

test.each([
  ["\r\nText", "Text"],
  ["\t", ""],
  ["'\nText", "'\nText"],
  ["'\r\nText", "'\nText"],
])("the text %j gains and loses no apostrophe through an export", async (body, expected) => {
  expect((await read(write(outlineOf([], [{ title: "a", body }]), "items"))).items[0].body).toBe(expected);
});

test("Pinboard: spaces part tags", async () => {
  expect((await read(PINBOARD.file)).items).toMatchObject([
    {
      title: "Chef’s œuvre",
      body: "Dark roast",
      tagTexts: ["café", '"a,b"'],
      createdAt: "2024-03-05T10:00:00.000Z",
    },
  ]);
});

test("rows are one item by ref, else by address, else by title and body", async () => {
  const { items } = await read(
    lines(
      "title,url,ref,body",
      "a,x:1,r1,",
      "b,x:1,r2,",
      "c,x:2,r2,",
      "d,x:3,,",
      "e,x:3,,",
      "f,,,one",
      "f,,,two",
      "f,,,two",
    ),
  );
  expect(items.map(({ kind, title }) => `${kind} ${title}`)).toEqual([
    "bookmark a",
    "bookmark b",
    "bookmark d",
    "note f",
    "note f",
  ]);
});

test.each([
  "1709632800",
  "1709632800000",
  "1709632800000000",
  "2024-03-05 10:00",
  "2024-03-05T15:30:00+0530",
  "2024/03/05 05:00:00 -05",
  "Tue, 5 Mar 2024 10:00:00 GMT",
  "March 5, 2024 10:00",
  "March 5, 2024 12:00 +02:00",
  "5-Mar-2024 12:00+0200",
  "March 5, 2024, 5:00 AM EST",
  "Tue Mar 05 2024 11:00:00 GMT+0100 (Central European Standard Time)",
])("the date %s", async (date) => {
  expect((await read(lines("title;created", `a;${date}`))).items[0].createdAt).toBe(
    "2024-03-05T10:00:00.000Z",
  );
});

test.each([
  "01/02/2024",
  "2024-13-01",
  "2024-02-30",
  "30 Feb 2024",
  "5 Mar 0024",
  "20240305103000",
  "2024",
  "soon",
])("the date %s is not guessed", async (date) => {
  const { items, warnings } = await read(lines("title,created", `a,${date}`));
  expect([items[0].createdAt, warnings]).toEqual([
    undefined,
    [expect.stringMatching(/^Line 2: A date was left out/)],
  ]);
});
