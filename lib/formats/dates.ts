import type { Warnings } from "./messages";

const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;
/** `Tue, 5 Mar 2024 10:00:00 GMT` or `March 5, 2024`: a month in letters cannot be a day. The parser takes 0024 for 2024. */
const WITH_MONTH_NAME = /^(?:[a-z]+,? )?(?:\d\d?[ -][a-z]{3,9}|[a-z]{3,9} \d\d?),?[ -](?!00)\d{4}\b/i;

/** A date as ISO 8601 in UTC. One that is unclear, such as `01/02/2024`, is left out with a warning. */
export function readDate(text: string | undefined, line: number, warnings: Warnings): string | undefined {
  const date = text?.trim();
  if (!date || date === "0") return undefined;
  const time = new Date(millisecondsOf(date));
  if (time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999) return time.toISOString();
  warnings.tally(line, "A date was left out: write it year first, as in 2024-03-05.");
  return undefined;
}

function millisecondsOf(text: string): number {
  // Services count seconds, milliseconds or microseconds since 1970; the length tells which.
  // The lengths between would be centuries ahead: `20240305103000` is no such count.
  const digits = /^(\d{9,10}|\d{12,13}|\d{15,16})(\.\d+)?$/.exec(text)?.[1]?.length;
  if (digits) return Number(text) * (digits <= 10 ? 1000 : digits <= 13 ? 1 : 0.001);

  const [, year, month, day, time = "00:00", zone = "Z"] = ISO.exec(text) ?? [];
  if (year) {
    if (!fallsOn(day, `${year}-${month}-${day}`)) return NaN;
    const offset = /^[+-]/.test(zone) ? zone.replace(":", "").padEnd(5, "0") : "Z";
    return Date.parse(`${year}-${month}-${day}T${time}${offset}`);
  }
  const [date] = WITH_MONTH_NAME.exec(text) ?? [];
  if (!date || !fallsOn(/\d+/.exec(date)?.[0], `${date} UTC`)) return NaN;
  // A zone later in the text overrides this one.
  return Date.parse(`${date} UTC${text.slice(date.length)}`);
}

/** The parser would take 30 February for a day in March. */
const fallsOn = (day: string | undefined, date: string): boolean =>
  new Date(date).getUTCDate() === Number(day);
