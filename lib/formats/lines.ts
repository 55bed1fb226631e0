import { counted } from "@/lib/model/words";
import { tooLargeAt } from "./messages";

/** Room for the deepest path of the longest names, all quoted. */
const LONGEST_LINE = 50_000;

export interface Line {
  text: string;
  line: number;
}

/** The lines that are not blank, one at a time, so that a limit stops the reading early. */
export function* filledLines(source: string): Generator<Line> {
  checkLineLengths(source, LONGEST_LINE);
  const lineAt = lineCounter(source);
  for (const { 0: text, index } of source.matchAll(/[^\n]+/g)) {
    if (text.trim()) yield { text, line: lineAt(index) };
  }
}

export function checkLineLengths(source: string, longest: number, linesBefore = 0): void {
  // Each step jumps to the last line end within reach.
  for (let start = 0; source.length - start > longest;) {
    const next = source.lastIndexOf("\n", start + longest) + 1;
    if (next <= start) {
      throw tooLargeAt(
        linesBefore + lineCounter(source)(start),
        `The line is longer than ${counted(longest, "character")}.`,
      );
    }
    start = next;
  }
}

/** Turns offsets into line numbers. It only counts forward, so a whole file costs one pass. */
export function lineCounter(source: string): (offset: number) => number {
  let line = 1;
  let lineEnd = source.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
    return line;
  };
}
