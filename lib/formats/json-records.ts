import { JSONParser, TokenType } from "@streamparser/json";
import type { z } from "zod";
import { Refusal } from "@/lib/refusal";
import { lineCounter } from "./lines";
import { invalidAt, reasonOf, tooLargeAt } from "./messages";

const MAX_NESTING = 32;

export interface JsonRecord {
  /** The keys that lead to it from the top. */
  path: (string | number | undefined)[];
  value: unknown;
  line: number;
}

/** Visits the values at `paths`, such as `$.tags.*`, without ever holding the file as one string. */
export function eachJsonRecord(utf8: Buffer, paths: string[], visit: (record: JsonRecord) => void): void {
  const parser = new JSONParser({ paths, keepStack: false, separator: "" });
  const lineAt = lineCounter(utf8);
  const openedOn: number[] = [];
  let line = 1;
  let startLine = 1;
  parser.onToken = ({ token, offset }) => {
    line = lineAt(offset);
    startLine = line;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) openedOn.push(line);
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET)
      startLine = openedOn.pop() ?? line;
    if (openedOn.length > MAX_NESTING)
      throw tooLargeAt(line, `The JSON is nested more than ${MAX_NESTING} deep.`);
  };
  let failure: unknown;
  parser.onValue = ({ value, key, stack }) => {
    try {
      visit({ path: [...stack.slice(1).map((level) => level.key), key], value, line: startLine });
    } catch (error) {
      failure = error;
      throw error;
    }
  };
  try {
    parser.write(utf8);
    if (openedOn.length > 0) throw invalidAt(line, "The JSON is cut off.");
    parser.end();
  } catch (error) {
    if (error === failure || error instanceof Refusal) throw error;
    throw invalidAt(
      line,
      `The JSON is malformed: ${reasonOf(error).replace(/ (at position|in state) .*/, "")}.`,
    );
  }
}

/** The record in the shape of `schema`, or a refusal that names the field at fault. */
export function parseRecord<T>(schema: z.ZodType<T>, { path, value, line }: JsonRecord): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw invalidAt(line, `${[...path, ...(issue?.path ?? [])].join(".")} is not valid. ${issue?.message}.`);
}
