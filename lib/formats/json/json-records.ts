import type { z } from "zod";
import { lineCounter } from "@/lib/formats/lines";
import { invalidAt, reasonOf, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { LIMITS } from "@/lib/model/limits";
import { quoted } from "@/lib/model/words";

// An export can be longer than any string, so it is cut into records and `JSON.parse` reads each.

const MAX_NESTING = 32;
const [QUOTE, BACKSLASH, COMMA, COLON, SPACE, OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] =
  Buffer.from('"\\,: []{}');

/** A value that is not parsed yet: `utf8` from `start` up to `end`. */
export interface JsonRecord {
  utf8: Buffer;
  start: number;
  end: number;
  line: number;
}

const isSpace = (byte: number | undefined): boolean =>
  byte === SPACE || byte === 9 || byte === 10 || byte === 13;

/** Cuts parts out of a record, from its start onwards, without the white space around them. */
function cutter({
  utf8,
  start: first,
  end: last,
  line,
}: JsonRecord): (start: number, end: number) => JsonRecord {
  const lineAt = lineCounter(utf8.subarray(first, last));
  return (start, end) => {
    while (start < end && isSpace(utf8[start])) start++;
    while (start < end && isSpace(utf8[end - 1])) end--;
    return { utf8, start, end, line: line + lineAt(start - first) - 1 };
  };
}

export const wholeJson = (utf8: Buffer): JsonRecord =>
  cutter({ utf8, start: 0, end: utf8.length, line: 1 })(0, utf8.length);

function closingQuote(utf8: Buffer, opening: number): number {
  for (let at = opening + 1; at < utf8.length; at++) {
    if (utf8[at] === QUOTE) return at;
    if (utf8[at] === BACKSLASH) at++;
  }
  return utf8.length;
}

/** What stands between the commas and colons of a list or map, and the character after each. */
function* partsOf(
  record: JsonRecord,
  closer: number | undefined,
): Generator<[JsonRecord, number | undefined]> {
  const { utf8, start, end } = record;
  const cut = cutter(record);
  let from = start + 1;
  let depth = 1;
  for (let at = from; at < end; at++) {
    const byte = utf8[at];
    if (byte === QUOTE) {
      at = closingQuote(utf8, at);
    } else if (byte === OPEN_LIST || byte === OPEN_MAP) {
      if (++depth > MAX_NESTING)
        throw tooLargeAt(cut(at, at).line, `The JSON is nested more than ${MAX_NESTING} deep.`);
    } else if (depth === 1 && (byte === COMMA || byte === COLON)) {
      yield [cut(from, at), byte];
      from = at + 1;
    } else if ((byte === CLOSE_LIST || byte === CLOSE_MAP) && --depth === 0) {
      const last = cut(from, at);
      if (byte !== closer || at + 1 < end)
        throw invalidAt(cut(at, at).line, "The JSON is malformed: a bracket closes too early.");
      if (last.start < last.end || from > start + 1) yield [last, COMMA];
      return;
    }
  }
  throw invalidAt(cut(end, end).line, "The JSON is cut off, or a quote or bracket never closes.");
}

export function* membersOf(list: JsonRecord): Generator<JsonRecord> {
  if (list.utf8[list.start] !== OPEN_LIST) throw invalidAt(list.line, "A JSON list was expected.");
  for (const [member, after] of partsOf(list, CLOSE_LIST)) {
    if (after !== COMMA) throw invalidAt(member.line, "The JSON is malformed: a list holds a colon.");
    yield member;
  }
}

export function* entriesOf(map: JsonRecord): Generator<[key: string, value: JsonRecord]> {
  if (map.utf8[map.start] !== OPEN_MAP) throw invalidAt(map.line, "A JSON object was expected.");
  let key: unknown;
  for (const [part, after] of partsOf(map, CLOSE_MAP)) {
    if (after === COLON && key === undefined) {
      key = valueOf(part);
    } else if (after === COMMA && typeof key === "string") {
      yield [key, part];
      key = undefined;
    } else {
      throw invalidAt(part.line, "The JSON is malformed: a key, colon or comma is missing or out of place.");
    }
  }
}

export function valueOf({ utf8, start, end, line }: JsonRecord): unknown {
  if (end - start > LIMITS.unpackedBytes) throw tooLargeAt(line, "One JSON value is larger than 200 MB.");
  if (start === end) throw invalidAt(line, "The JSON is malformed: a comma has no value beside it.");
  try {
    return JSON.parse(utf8.toString("utf8", start, end));
  } catch (error) {
    throw invalidAt(
      line,
      `The JSON is malformed or cut off: ${reasonOf(error).replace(/ in JSON at position .*/, "")}.`,
    );
  }
}

/**
 * The record in the shape of `schema`, or a refusal that names the field at fault.
 * Given `warnings`, it reports the fields that the schema lacks.
 */
export function parseRecord<Schema extends z.ZodObject>(
  schema: Schema,
  record: JsonRecord,
  noun: string,
  warnings?: Warnings,
): z.output<Schema> {
  const value = valueOf(record);
  const result = schema.safeParse(value);
  if (result.success) {
    for (const key of Object.keys(value as object)) {
      if (!Object.hasOwn(schema.shape, key))
        warnings?.tally(
          record.line,
          `No ${noun} has a field ${quoted(key)}; it was left out.`,
          `values of the field ${quoted(key)}`,
        );
    }
    return result.data;
  }
  const [issue] = result.error.issues;
  const field = issue?.path.length ? ` in its ${issue.path.join(".")}` : "";
  throw invalidAt(record.line, `This is not a valid ${noun}${field}. ${issue?.message}.`);
}
