import { expect, test } from "vitest";
import type { Outline } from "@/lib/formats/outline/outline";
import { lines, outlineOf, pathsOf, pathText, read, refusalOf, write } from "@/lib/formats/testing/files";

/** The entries start on line 2. */
const page = (...entries: string[]): string =>
  lines("<!DOCTYPE NETSCAPE-Bookmark-file-1><H1>Bookmarks</H1><DL><p>", ...entries, "</DL><p>");
const folder = (name: string, ...entries: string[]): string =>
  `<DT><H3>${name}</H3><DL><p>${entries.join("")}</DL><p>`;
const link = (url: string, title = "Title", attributes = ""): string =>
  `<DT><A HREF="${url}" ${attributes}>${title}</A>`;

const foldersOf = (outline: Outline): string[][] =>
  outline.items.map(({ tags }) => tags.map((tag) => pathText(outline, tag)));

test("folders of one name in two places are two tags, and a link gets its own folder's", async () => {
  const outline = await read(
    page(
      folder("A", folder("Nested", folder("Target", link("x:1"))), link("x:2")),
      folder("B", folder("Target", link("x:3"))),
      link("x:4"),
    ),
  );
  expect(foldersOf(outline)).toEqual([["A > Nested > Target"], ["A"], ["B > Target"], []]);
});

test("a link keeps its dates, description and typed tags", async () => {
  const attributes = 'ADD_DATE="1700000000" LAST_MODIFIED="1700000060000000" TAGS="my tag, a > b,,My Tag"';
  const { items } = await read(
    page(
      link("https://e.org/?a=1&copy=2&amp;b", "Q &amp; A", attributes),
      "<DD>One<br>two <a href=x>more</a>",
    ),
  );
  expect(items).toEqual([
    {
      kind: "bookmark",
      ref: null,
      unread: false,
      archived: false,
      starred: false,
      title: "Q & A",
      url: "https://e.org/?a=1&copy=2&b",
      body: "One\ntwo more",
      tags: [],
      tagTexts: ["my tag", "a > b"],
      createdAt: "2023-11-14T22:13:20.000Z",
      updatedAt: "2023-11-14T22:14:20.000Z",
    },
  ]);
});

test("the paragraphs of a description stay apart", async () => {
  const { items } = await read(page(link("x:1"), "<DD><p>One</p><p>Two</p><ul><li>a<li>b</ul>"));
  expect(items[0].body).toBe("One\nTwo\na\nb");
});

test("a known address gains tags instead of a twin", async () => {
  const outline = await read(
    page(folder("A", link("x:1", "First", 'TAGS="p"')), folder("B", link("x:1", "Second", 'TAGS="q"'))),
  );
  expect(outline.items).toMatchObject([{ title: "First", tags: [0, 1], tagTexts: ["p", "q"] }]);
  expect(outline.warnings).toEqual([expect.stringMatching(/^Line 3: “Second” repeats an earlier item/)]);
});

test("place: entries are counted, any other address is kept, and it stands in for a missing title", async () => {
  const { items, warnings } = await read(
    page(link("place:sort=8"), link("place:type=6"), link("javascript:void(0)", "")),
  );
  expect(items).toMatchObject([{ title: "javascript:void(0)", url: "javascript:void(0)" }]);
  expect(warnings).toEqual(["Line 2: Skipped 2 place: entries, which only Firefox can open."]);
});

test("what an item cannot hold costs a warning, not the import", async () => {
  const file = page(
    link("x:1", "t".repeat(3000)),
    link(`data:${"x".repeat(40_000)}`),
    link("x:2", "Title", `TAGS="${"t".repeat(201)},ok"`),
  );
  const { items, warnings } = await read(file);
  expect(items.map(({ title, tagTexts }) => [title.length, tagTexts])).toEqual([
    [2000, []],
    [5, ["ok"]],
  ]);
  expect(warnings).toEqual(
    [/^Line 2: .* was cut/, /^Line 3: .* address is longer/, /^Line 4: .* left out/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});

test("a description over 1 MB is refused", async () => {
  expect(await refusalOf(page(link("x:1"), `<DD>${"é".repeat(600_000)}`))).toMatch(
    /^too_large: Line 2: .* larger than 1 MB/,
  );
});

test("a folder may have a description, no list or no name", async () => {
  const outline = await read(
    page(
      "<dt><h3>A</h3><dd>About A",
      "<dl>",
      folder("", link("x:1")),
      "</dl>",
      "<DT><H3>B</H3>",
      link("x:2"),
    ),
  );
  expect([pathsOf(outline), outline.tags[0].description, foldersOf(outline)]).toEqual([
    ["A", "B"],
    "About A",
    [["A"], []],
  ]);
});

test("Safari's folders stand outside any list, and Pocket's links in a plain one", async () => {
  const safari = `<!DOCTYPE NETSCAPE-Bookmark-file-1><HTML><H1>Bookmarks</H1>${folder("Reading", link("x:1"))}</HTML>`;
  const pocket =
    '<!DOCTYPE html><h1>Unread</h1><ul><li><a href="x:1" time_added="1700000000" tags="a">One</a></li></ul>';
  expect(foldersOf(await read(safari))).toEqual([["Reading"]]);
  expect((await read(pocket)).items).toMatchObject([
    { tagTexts: ["a"], createdAt: "2023-11-14T22:13:20.000Z" },
  ]);
});

test("an export escapes markup", () => {
  const file = write(outlineOf([], [{ title: "<b>", url: 'x:"><i>' }]), "bookmarks");
  expect(file).toContain('<DT><A HREF="x:&quot;&gt;&lt;i&gt;">&lt;b&gt;</A>');
});
