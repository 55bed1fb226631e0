import { counted } from "@/lib/words";
import { tooLargeAt } from "./messages";

/** Room for the deepest path of the longest names, all quoted. */
const LONGEST_LINE = 50_000;

export interface Line {
  text: string;
  line: number;
}

/** The lines that are not blank, one at a time, so that a limit stops the reading early. */
export function* filledLines(source: string): Generator<Line> {
  const lineAt = lineCounter(source);
  for (const { 0: text, index } of source.matchAll(/[^\n]+/g)) {
    if (!text.trim()) continue;
    const line = lineAt(index);
    if (text.length > LONGEST_LINE) {
      throw tooLargeAt(line, `The line is longer than ${counted(LONGEST_LINE, "character")}.`);
    }
    yield { text, line };
  }
}

/** Turns offsets into line numbers. It only counts forward, so a whole file costs one pass. */
export function lineCounter(source: string | Buffer): (offset: number) => number {
  let line = 1;
  let lineEnd = source.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
    return line;
  };
}
