import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { READ_FORMATS } from "@/lib/model/files/formats";
import { LIMITS } from "@/lib/model/limits";
import { readOutline } from "./read";
import { bytesOf, lines, outlineOf, pathsOf, read, refusalOf, write } from "./testing/files";
import { PACKED, PINBOARD, SAMPLES, WORKBOOK } from "./testing/samples";

const TREE_FORMATS = READ_FORMATS.filter((format) => format !== "items");

describe("detection", () => {
  test.each([...SAMPLES, PINBOARD, WORKBOOK])(
    "the content of $name outweighs a .txt name",
    async ({ file, format }) => {
      expect((await readOutline(bytesOf(file), { name: "download.txt" })).format).toBe(format);
    },
  );

  test("the name decides where the content leaves doubt", async () => {
    expect(pathsOf(await read("Re: mail", { name: "a.txt" }))).toEqual(["Re: mail"]);
    expect(pathsOf(await read("Re: mail", { name: "a.YML" }))).toEqual(["Re"]);
  });

  test.each(["\tchild", "root 9999 > child"])(
    "%j is noticed after thousands of plain roots",
    async (last) => {
      const roots = Array.from({ length: 10_000 }, (_, index) => `root ${index}`);
      expect(pathsOf(await read([...roots, last].join("\n"))).at(-1)).toBe("root 9999 > child");
    },
  );

  test("a chosen format outweighs both", async () => {
    expect(pathsOf(await read("a > b", { name: "a.yaml", format: "keywords" }))).toEqual(["a > b"]);
    expect(pathsOf(await read('{"a": {"b": []}}', { format: "yaml" }))).toEqual(["a", "a > b"]);
  });

  test("a note that is full of terminal colours is text", async () => {
    const body = "\x1b[32mok\x1b[0m\n".repeat(50).trim();
    expect((await read(`title,body\nlog,"${body}"`)).items).toMatchObject([{ body }]);
  });

  test("a reading is plain data, fit to leave a worker thread", async () => {
    const reading = await readOutline(bytesOf(PINBOARD.file));
    expect(structuredClone(reading)).toStrictEqual(reading);
  });
});

describe("refusals", () => {
  test.each([
    ["no bytes", "", /is empty/],
    ["only white space", "\ufeff \r\n", /is empty/],
    ["only comments", "# nothing yet\n", /holds no tags or items/],
    ["only a header", "id,parent,name\n", /holds no tags or items/],
    ["binary data", Uint8Array.from({ length: 2000 }, (_, index) => (index * 37) % 256), /is binary/],
    ["zeros", new Uint8Array(100), /is binary/],
    ["a PDF", "%PDF-1.7\n", /a PDF document/],
    ["a gzip archive", gzipSync("a > b"), /unpack it first/],
    [
      "an archive of pictures",
      zipSync({ "a.gif": bytesOf("GIF89a\0"), "b.gif": bytesOf("GIF89a\0") }),
      /nothing in it/,
    ],
    ["a text document", zipSync({ mimetype: bytesOf("a") }), /Save it as xlsx or CSV/],
    [
      "Evernote's notes",
      '<?xml version="1.0"?>\n<en-export><note/></en-export>',
      /an Evernote export. Export/,
    ],
    ["WordPress's posts", "<rss><channel><wp:wxr_version>1.2</wp:wxr_version>", /a WordPress export. Export/],
    ["RIS", "TY  - JOUR\nTI  - Bees\nER  - \n", /a RIS bibliography. Open it in Zotero/],
    ["Zotero's RDF", '<rdf:RDF xmlns:z="http://www.zotero.org/namespaces/export#"/>', /Zotero's RDF. Export/],
    ["passwords", "name,url,password\nBank,https://example.org,secret\n", /a list of passwords/],
    ["a web page", "<!doctype html><html><a href='/'>Home</a></html>", /neither browser bookmarks nor RDF/],
    ["other XML", "<catalog>\n<book/>\n</catalog>", /neither browser bookmarks nor RDF/],
    ["other JSON", '{"name": "app"}', /not a Tagtree export.*Export bookmarks as HTML/],
    ["JSON that is a tree of names", '{"a": {"b": null}}', /choose the YAML format/],
    [
      "JSON after a comment",
      '// saved today\n{\n  "format": "tagtree",\n  "version": 1\n}',
      /JSON with a comment/,
    ],
    [
      "JSON in a script",
      'window.saved = [\n  {\n    "title": "Bees",\n    "year": 2020\n  }\n]',
      /JSON with a comment/,
    ],
    [
      "JSON on one line of a script",
      'var saved = [{"title":"Bees","url":"https://example.org"}];',
      /JSON with a comment/,
    ],
    ["JSON after a block comment", '/* saved\ntoday */ [{"title": "Bees"}]', /JSON with a comment/],
    ["prose", "Thank you for your letter.\nWe will answer it next week.", /reads as prose/],
  ])("%s", async (_, file, cause) => {
    expect(await refusalOf(file)).toMatch(cause);
  });

  test("text of an unknown kind of file", async () => {
    expect(await refusalOf("if x\n  print(x)\n", { name: "run.py" })).toMatch(/not recognised.*\.py/);
  });

  const closed = [...SAMPLES, ...PACKED, PINBOARD, WORKBOOK].filter(
    ({ name }) => !/\.(txt|yaml|csv|obo)$/.test(name),
  );
  test.each(closed)("$name without its end", async ({ name, file }) => {
    expect(await refusalOf(bytesOf(file).subarray(0, /xlsx|zip/.test(name) ? -100 : -12), { name })).toMatch(
      /^invalid: .*cut off/,
    );
  });
});

describe("limits", () => {
  test.each(TREE_FORMATS)("%s: a tag below the deepest level", async (format) => {
    const chain = Array.from({ length: LIMITS.levels + 1 }, (_, depth) => ({
      name: "a",
      parent: depth ? depth - 1 : null,
    }));
    expect(await refusalOf(write(outlineOf(chain), format))).toMatch(
      /^too_large: Line \d+: .* more than 64 levels deep/,
    );
  });

  test.each(TREE_FORMATS)("%s: a name that is too long", async (format) => {
    const file = write(outlineOf([{ name: "a" }, { name: "b".repeat(201), parent: 0 }]), format);
    expect(await refusalOf(file)).toMatch(/^invalid: Line \d+: .* longer than 200 characters/);
  });

  test("one tag too many", async () => {
    const file = Array.from({ length: LIMITS.tags + 1 }, (_, index) => `t${index}`).join("\n");
    expect(await refusalOf(file)).toBe("too_large: Line 250001: The file has more than 250,000 tags.");
  });

  test("a line that no path needs", async () => {
    expect(await refusalOf(lines("a > b", "c".repeat(50_001)))).toMatch(
      /^too_large: Line 2: The line is longer/,
    );
  });

  test("a hundred warnings are shown and the rest counted", async () => {
    const { warnings } = await read("a\n".repeat(151));
    expect([warnings.length, warnings.at(-1)]).toEqual([101, "And 50 more warnings."]);
  });

  test.each([2, 12])("a file of %i MB is read whole", async (megabytes) => {
    const items = Array.from({ length: megabytes * 10 }, (_, index) => ({
      title: "a",
      url: `x:${index}`,
      body: "b".repeat(105_000),
    }));
    const outline = outlineOf([], items);
    expect((await read(write(outline, "bookmarks"))).items).toEqual(outline.items);
  });
});
