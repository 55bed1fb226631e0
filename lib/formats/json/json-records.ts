import type { z } from "zod";
import { type Bytes, piecesOf, sliceOf } from "@/lib/formats/bytes";
import { invalidAt, reasonOf, tooLargeAt, type Warnings } from "@/lib/formats/messages";
import { LIMITS } from "@/lib/model/limits";
import type { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";

// An export can be longer than any string, so it is cut into records and `JSON.parse` reads each.

const MAX_NESTING = 32;
const [
  QUOTE,
  BACKSLASH,
  COMMA,
  COLON,
  SPACE,
  TAB,
  RETURN,
  NEWLINE,
  OPEN_LIST,
  CLOSE_LIST,
  OPEN_MAP,
  CLOSE_MAP,
] = Buffer.from('"\\,: \t\r\n[]{}');

/** A value that is not parsed yet: `utf8` from `start` up to `end`. */
export interface JsonRecord {
  utf8: Bytes;
  start: number;
  end: number;
  line: number;
}

const isSpace = (byte: number | undefined): boolean =>
  byte === SPACE || byte === NEWLINE || byte === TAB || byte === RETURN;

export const firstByteOf = ({ utf8, start }: JsonRecord): number | undefined =>
  utf8.subarray(start, start + 1)[0];

/** Without the white space before it. */
export function wholeJson(utf8: Bytes): JsonRecord {
  const whole = { utf8, start: 0, end: utf8.length, line: 1 };
  for (const piece of piecesOf(utf8)) {
    for (const byte of piece) {
      if (!isSpace(byte)) return whole;
      whole.start++;
      if (byte === NEWLINE) whole.line++;
    }
  }
  return whole;
}

/** What stands between the commas and colons of a list or map, without white space, and the character after each. */
function* partsOf(
  record: JsonRecord,
  closer: number | undefined,
): Generator<[JsonRecord, number | undefined]> {
  const { utf8 } = record;
  let { line } = record;
  let [offset, depth, isInText, isEscaped, hasParts] = [record.start + 1, 1, false, false, false];
  let part: JsonRecord | undefined;
  const closesEarly = (): Refusal => invalidAt(line, "The JSON is malformed: a bracket closes too early.");
  for (const piece of piecesOf(sliceOf(utf8, offset, record.end))) {
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at];
      if (byte === NEWLINE) line++;
      if (isInText) {
        if (isEscaped || byte !== QUOTE) {
          isEscaped = !isEscaped && byte === BACKSLASH;
          continue;
        }
        isInText = false;
      } else if (isSpace(byte)) continue;
      else if (depth === 0) throw closesEarly();
      else if (byte === QUOTE) isInText = true;
      else if (byte === OPEN_LIST || byte === OPEN_MAP) {
        if (++depth > MAX_NESTING)
          throw tooLargeAt(line, `The JSON is nested more than ${MAX_NESTING} deep.`);
      } else if (
        byte === CLOSE_LIST || byte === CLOSE_MAP
          ? --depth === 0
          : depth === 1 && (byte === COMMA || byte === COLON)
      ) {
        if (depth === 0 && byte !== closer) throw closesEarly();
        if (part || hasParts || depth > 0)
          yield [part ?? { utf8, start: offset + at, end: offset + at, line }, depth === 0 ? COMMA : byte];
        [part, hasParts] = [undefined, true];
        continue;
      }
      part ??= { utf8, start: offset + at, end: 0, line };
      part.end = offset + at + 1;
    }
    offset += piece.length;
  }
  if (depth > 0) throw invalidAt(line, "The JSON is cut off, or a quote or bracket never closes.");
}

export function* membersOf(list: JsonRecord): Generator<JsonRecord> {
  if (firstByteOf(list) !== OPEN_LIST) throw invalidAt(list.line, "A JSON list was expected.");
  for (const [member, after] of partsOf(list, CLOSE_LIST)) {
    if (after !== COMMA) throw invalidAt(member.line, "The JSON is malformed: a list holds a colon.");
    yield member;
  }
}

export function* entriesOf(map: JsonRecord): Generator<[key: string, value: JsonRecord]> {
  if (firstByteOf(map) !== OPEN_MAP) throw invalidAt(map.line, "A JSON object was expected.");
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
    return JSON.parse(utf8.subarray(start, end).toString());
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
