import { highest, increase } from "@/lib/model/collections";
import type { LeftOut } from "@/lib/model/files/report";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/words";

const SHOWN = 100;

const isBlank = (value: unknown): boolean =>
  value == null ||
  value === "" ||
  value === false ||
  (typeof value === "object" && Object.keys(value).length === 0);

export const LOST_LINKS = "links to what is not in the file";

const atLine = (line: number, message: string): string => (line > 0 ? `Line ${line}: ${message}` : message);

export const invalidAt = (line: number, message: string): Refusal =>
  new Refusal("invalid", atLine(line, message));

export const tooLargeAt = (line: number, message: string): Refusal =>
  new Refusal("too_large", atLine(line, message));

/** Applies a rule that knows nothing of files, and adds the line to its refusal. */
export function onLine<T>(line: number, rule: () => T): T {
  try {
    return rule();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, atLine(line, error.message)) : error;
  }
}

/** What a parser's error says, cut short because parsers quote their input at any length. */
export function reasonOf(error: unknown): string {
  const reason = error instanceof Error ? error.message : String(error);
  return reason
    .slice(0, 160)
    .replace(/\.$/, "")
    .replace(/\p{Cc}/gu, " ")
    .toWellFormed();
}

const MOST_KINDS = 200;

/** All that a reading changed or left out. A message that gives `what` is counted under that as left out. */
export class Warnings {
  private readonly ofFile: string[] = [];
  private readonly ofLines: { line: number; message: string }[] = [];
  private readonly tallies = new Map<string, { line: number; count: number }>();
  private unshown = 0;
  private readonly left = new Map<string, number>();

  /** `what` names a kind of thing, in the plural. */
  leaveOut(what: string | undefined, count = 1): void {
    if (what && count > 0)
      increase(this.left, this.left.size < MOST_KINDS || this.left.has(what) ? what : "other values", count);
  }

  /** Counts each field of a record that has a value and is not among those that were `read`. */
  leaveOutOthers(record: object, read: readonly string[], nounOf: (field: string) => string): void {
    for (const [field, value] of Object.entries(record))
      if (!read.includes(field) && !isBlank(value)) this.leaveOut(nounOf(field));
  }

  leftOut(): LeftOut {
    return highest(this.left, Infinity).map(([what, count]) => ({ what, count }));
  }

  aboutFile(message: string): void {
    this.ofFile.push(message);
  }

  add(line: number, message: string, what?: string): void {
    this.leaveOut(what);
    if (this.ofLines.length < SHOWN) this.ofLines.push({ line, message });
    else this.unshown++;
  }

  /** For what may happen on every line: it is said once, with a count. */
  tally(line: number, message: string, what?: string): void {
    this.leaveOut(what);
    const tally = this.tallies.get(message);
    if (tally) tally.count++;
    else if (this.tallies.size < SHOWN) this.tallies.set(message, { line, count: 1 });
    else this.unshown++;
  }

  /** Applies a rule to something that the file can do without: a refusal becomes a warning. */
  unlessRefused<T>(line: number, what: string, rule: () => T): T | undefined {
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.add(line, `${error.message} It was left out.`, `${what} that cannot be stored`);
      return undefined;
    }
  }

  list(): string[] {
    const tallies = [...this.tallies].map(([message, { line, count }]) => ({
      line,
      message: count > 1 ? `${message} This happened ${counted(count, "time")}.` : message,
    }));
    return [
      ...this.ofFile,
      ...[...tallies, ...this.ofLines]
        .sort((a, b) => a.line - b.line)
        .map(({ line, message }) => atLine(line, message)),
      ...(this.unshown > 0 ? [`And ${counted(this.unshown, "more warning")}.`] : []),
    ];
  }
}
