import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesOf, lines, pathsOf, read, refusalOf } from "@/lib/formats/testing/files";
import { PACKED, SAMPLE_PATHS } from "@/lib/formats/testing/samples";

const url = "https://example.org/1";

test("a list of records goes through the roles of a table, and what none takes is counted", async () => {
  const record = {
    ...{ title: "Beans", url, is_archived: 1, is_starred: true, reading_time: 3, tags: [{ label: "a, b" }] },
    ...{ description: "<p>Very <b>dark</b></p>", annotations: [{ quote: "Roast", text: "Try it" }] },
  };
  const { items, leftOut } = await read(JSON.stringify([record]));
  expect(items).toMatchObject([{ title: "Beans", archived: true, starred: true, tagTexts: ['"a, b"'] }]);
  expect(items[0].body.split("\n\n").sort()).toEqual(["Roast", "Try it", "Very **dark**"]);
  expect(leftOut).toEqual([{ what: "values in the column “reading_time”", count: 1 }]);
});

test.each([
  [
    "Firefox",
    {
      type: "text/x-moz-place-container",
      root: "placesRoot",
      children: [{ title: "Food", children: [{ title: "Café", children: [{ title: "Beans", uri: url }] }] }],
    },
  ],
  [
    "Linkwarden",
    {
      collections: [
        { id: 1, name: "Food", links: [] },
        { id: 2, parentId: 1, name: "Café", links: [{ name: "Beans", url }] },
      ],
    },
  ],
  [
    "Karakeep",
    {
      bookmarks: [{ title: "Beans", content: { type: "link", url }, lists: ["b"] }],
      lists: [
        { id: "a", name: "Food" },
        { id: "b", name: "Café", parentId: "a" },
      ],
    },
  ],
  [
    "OPML",
    `<opml><body><outline text="Food"><outline text="Café"><outline text="Beans" xmlUrl="${url}"/></outline></outline></body></opml>`,
  ],
])("the folders of %s become tags", async (_, file) => {
  const outline = await read(typeof file === "string" ? file : JSON.stringify(file));
  expect([pathsOf(outline), outline.items]).toMatchObject([
    ["Food", "Food > Café"],
    [{ title: "Beans", url, body: "", tags: [1] }],
  ]);
});

test("a list of addresses takes titles from before, after or the line above", async () => {
  const { items } = await read(lines(url, `Two ${url}2`, `${url}3 | Three`, "Four", `${url}4`));
  expect(items.map(({ title }) => title)).toEqual([url, "Two", "Three", "Four"]);
});

test("the parts of an archive are one import, and a part that is no data is reported", async () => {
  const part = (n: number) =>
    bytesOf(lines("title,url,time_added,tags,status", `T${n},${url}${n},1700000000,a|b,unread`));
  const { items, leftOut } = await read(
    zipSync({ "part_1.csv": part(1), "part_2.csv": part(2), "README.txt": bytesOf("Hello") }),
  );
  expect([items, leftOut]).toMatchObject([
    [{ title: "T1", unread: true, tagTexts: ["a", "b"] }, { title: "T2" }],
    [{ what: "files of the archive", count: 1 }],
  ]);
});

test.each(PACKED)("$name is unpacked", async ({ file }) => {
  expect(pathsOf(await read(file))).toEqual(SAMPLE_PATHS);
});

test("JSON-LD whose context is elsewhere is refused, not fetched", async () => {
  expect(await refusalOf('{"@context": "https://example.invalid/c", "@id": "urn:a"}')).toMatch(
    /^invalid: .*context/,
  );
});
