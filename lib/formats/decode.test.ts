import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readOutline } from "./read";
import { lines, pathsOf, read, refusalOf } from "./testing/files";
import { PINBOARD, SAMPLE_PATHS, SAMPLES } from "./testing/samples";

type Save = (text: string) => string | Uint8Array;

const SAVED: Record<string, Save> = {
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "in big-endian UTF-16": (text) => iconv.encode(text, "utf-16be", { addBOM: true }),
  "in UTF-16 without a mark": (text) => iconv.encode(text, "utf-16le"),
  "in Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "without a last line end": (text) => text.trimEnd(),
  "between blank lines": (text) => `\n\n${text}\n\n`,
  "in a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
};

const SAVED_AS_TABLE: Record<string, Save> = {
  "with semicolons": (text) => text.replaceAll(",", ";"),
  "with tabs": (text) => text.replaceAll(",", "\t"),
  "with Excel's separator line": (text) => `sep=;\n${text.replaceAll(",", ";")}`,
  "with spaces after the commas": (text) => text.replaceAll(",", ", "),
  "with every cell in quotes": (text) => text.replace(/[^,\n]+/g, '"$&"'),
  "under a title": (text) => `Name\nSaved on Monday, by hand\n\n${text}`,
  "with empty rows": (text) => text.replaceAll("\n", "\n,\n\n"),
  "with its header in capitals": (text) => text.replace(/.*/, (header) => header.toUpperCase()),
  "with its header repeated": (text) => `${text}${text.split("\n")[0]}\n`,
};

test.each(SAMPLES)("$name holds the sample tree", async ({ name, file }) => {
  const outline = await read(file, { name });
  expect([pathsOf(outline), outline.warnings]).toEqual([SAMPLE_PATHS, []]);
});

describe.each([...SAMPLES, PINBOARD])("$name", ({ name, format, file }) => {
  const ways = { ...SAVED, ...(name.endsWith(".csv") && SAVED_AS_TABLE) };
  test.each(Object.entries(ways))("reads the same %s", async (_, save) => {
    const { tags, items } = await read(file, { name });
    for (const options of [{ name }, {}]) {
      expect(await readOutline(Buffer.from(save(file)), options)).toMatchObject({
        format,
        outline: { tags, items },
      });
    }
  });
});

test("a guessed encoding is named, with a warning", async () => {
  const { encoding, outline } = await readOutline(iconv.encode("Café", "windows-1252"));
  expect([encoding, outline.warnings]).toEqual([
    "windows-1252",
    [expect.stringContaining("read as windows-1252")],
  ]);
});

test.each([
  ["windows-1251", ["Одежда и обувь", "Товары для дома", "Книги на русском языке"]],
  ["shift_jis", ["ファッション", "本と雑誌のカテゴリ", "スポーツとアウトドア"]],
])("text in %s is recognised", async (encoding, names) => {
  expect(pathsOf(await read(iconv.encode(lines(...names), encoding)))).toEqual(names);
});

test("a chosen or declared encoding is not second-guessed", async () => {
  const html = '<meta charset="windows-1250"><DL><DT><H3>Łódź</H3></DL>';
  const chosen = await read(iconv.encode("Łódź", "windows-1250"), { encoding: "Windows-1250" });
  const declared = await read(iconv.encode(html, "windows-1250"));
  for (const outline of [chosen, declared])
    expect([pathsOf(outline), outline.warnings]).toEqual([["Łódź"], []]);
});

test("an unknown encoding is refused", async () => {
  expect(await refusalOf("a", { encoding: "base64" })).toBe("invalid: The encoding “base64” is not known.");
});

test("a stray byte in UTF-8 is refused with its line, and does not garble the rest", async () => {
  const file = Buffer.concat([Buffer.from("Café\nThé\nb"), Buffer.of(0xff), Buffer.from("d\n")]);
  expect(await refusalOf(file)).toMatch(/^invalid: Line 3: The text is not valid utf-8/);
});

test.each(["utf-8", "utf-16le"])("%s that stops inside a character is cut off", async (encoding) => {
  const file = iconv.encode("Café\nThé", encoding, { addBOM: true }).subarray(0, -1);
  expect(await refusalOf(file)).toBe("invalid: Line 2: The file is cut off in the middle of a character.");
});
