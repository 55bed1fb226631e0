import { expect, test } from "vitest";
import { readOutline } from "@/lib/formats/read";
import { pathsOf, read, refusalOf } from "@/lib/formats/testing/files";
import { SAMPLE_PATHS, WORKBOOK } from "@/lib/formats/testing/samples";
import { cellXml, workbook, zipBomb } from "@/lib/formats/testing/workbook";

test("a workbook reads like its CSV", async () => {
  expect(pathsOf(await read(WORKBOOK.file))).toEqual(SAMPLE_PATHS);
});

test("the first sheet with a header is read, and warnings name sheets and rows", async () => {
  const outline = await read(
    workbook({ About: [["Read me"]], Tags: [["path"], [], [2024], [2024]], Old: [["path"], ["x"]] }),
  );
  expect(pathsOf(outline)).toEqual(["2024"]);
  expect(outline.warnings).toEqual([
    "The sheet “About” was left out.",
    "The sheet “Old” was left out.",
    expect.stringMatching(/^Line 4: /),
  ]);
});

test("a sheet may hold items", async () => {
  const reading = await readOutline(
    workbook({
      Links: [
        ["Title", "URL"],
        ["A", "https://example.org/"],
      ],
    }),
  );
  expect(reading).toMatchObject({
    format: "items",
    outline: { items: [{ title: "A", url: "https://example.org/" }] },
  });
});

test("a workbook is no other format", async () => {
  expect(await refusalOf(WORKBOOK.file, { format: "yaml" })).toMatch(/cannot be read as YAML/);
});

test("one far cell does not make the reader fill in all before it", async () => {
  const file = workbook({ Far: `<row r="1000000">${cellXml("XFD1000000", "x")}</row>` });
  expect(await refusalOf(file)).toMatch(/^too_large: The workbook spans more than/);
});

test("an archive that overstates a size is read all the same", async () => {
  const file = Buffer.from(WORKBOOK.file);
  const unpackedSizeAt = file.lastIndexOf("PK\x03\x04") + 22;
  file.writeUInt32LE(0xff00_0000, unpackedSizeAt);
  expect(pathsOf(await read(file))).toEqual(SAMPLE_PATHS);
});

test("an archive that understates its size is measured as it unpacks", async () => {
  expect(await refusalOf(zipBomb())).toBe("too_large: The file unpacks to more than 200 MB.");
});

test("a cell that holds an error is read as its text, as in a CSV", async () => {
  const header = `<row r="1">${cellXml("A1", "name")}${cellXml("B1", "parent")}</row>`;
  const row = `<row r="2">${cellXml("A2", "a")}<c r="B2" t="e"><f>NA()</f><v>#N/A</v></c></row>`;
  expect((await read(workbook({ Tags: header + row }))).warnings).toEqual([
    "Line 2: The parent “#N/A” is not in the file; that link was left out.",
  ]);
});
