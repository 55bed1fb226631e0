import { tooLargeAt, Warnings } from "@/lib/formats/messages";
import { type Grid, gridOf, type Row } from "@/lib/formats/table/sheet";
import { LIMITS } from "@/lib/model/limits";
import { counted, quoted } from "@/lib/model/words";

// Records of any shape become the rows of a table, so they are read by the same roles and reported in the same way.

export type Fields = Record<string, unknown>;

export interface LocatedRecord {
  fields: Fields;
  /** 0 where it is not known. */
  line: number;
}

export const isRecord = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Of a record inside a list, these are what it says: a tag's name, or a highlight and the note on it. */
const SAYS = [
  ["name", "label", "tag", "title"],
  ["quote", "highlight", "highlightedText", "content"],
  ["text"],
  ["note", "annotation", "comment"],
];
const DEEPEST = 3;

/** Pinboard writes `false` for text that is missing. */
const textOf = (value: unknown): string =>
  typeof value === "string" ? value.trim() : typeof value === "number" || value === true ? String(value) : "";

function* cellsOf(fields: Fields, warnings: Warnings, prefix = "", depth = 1): Generator<[string, string]> {
  for (const [name, value] of Object.entries(fields)) {
    const key = prefix + name;
    if (isRecord(value) && depth < DEEPEST) yield* cellsOf(value, warnings, `${key}.`, depth + 1);
    else if (isRecord(value)) warnings.leaveOut(`values of the field ${quoted(key)}`);
    else if (!Array.isArray(value)) yield [key, textOf(value)];
    else {
      const texts = value.flatMap((entry) => {
        if (!isRecord(entry)) return Array.isArray(entry) ? JSON.stringify(entry) : textOf(entry);
        const said = SAYS.flatMap((keys) => keys.find((known) => textOf(entry[known])) ?? []);
        warnings.leaveOutOthers(entry, said, (field) => `values of the field ${quoted(`${key}.${field}`)}`);
        return said.map((known) => textOf(entry[known])).join("\n\n");
      });
      yield [key, texts.some(Boolean) ? JSON.stringify(texts.filter(Boolean)) : ""];
    }
  }
}

const MOST_FIELDS = 500;

export function gridOfRecords(records: Iterable<LocatedRecord>, warnings: Warnings): Grid {
  const columns = new Map<string, number>();
  const rows: Row[] = [];
  for (const { fields, line } of records) {
    const cells: string[] = [];
    for (const [key, text] of cellsOf(fields, warnings)) {
      if (!columns.has(key) && columns.size < MOST_FIELDS) columns.set(key, columns.size);
      const index = columns.get(key);
      if (index !== undefined) cells[index] = text;
      else if (text) warnings.leaveOut(`values of fields past the first ${MOST_FIELDS}`);
    }
    if (cells.some(Boolean)) rows.push({ cells: Array.from(cells, (cell) => cell ?? ""), line });
    if (rows.length > 2 * LIMITS.items)
      throw tooLargeAt(line, `The file has more than ${counted(LIMITS.items, "item")}.`);
  }
  return { ...gridOf(rows), headings: [...columns.keys()] };
}
