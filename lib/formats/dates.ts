import type { Warnings } from "./messages";

const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;
/** `Tue, 5 Mar 2024 10:00:00 GMT` or `March 5, 2024`: a month in letters cannot be a day. */
const WITH_MONTH_NAME = /^(?:[a-z]+,? )?(?:\d\d?[ -][a-z]{3,9}|[a-z]{3,9} \d\d?),?[ -]\d{4}\b/i;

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
  const digits = /^(\d{9,17})(\.\d+)?$/.exec(text)?.[1]?.length;
  if (digits) return Number(text) * (digits <= 11 ? 1000 : digits <= 14 ? 1 : 0.001);

  const [, year, month, day, time = "00:00", zone = "Z"] = ISO.exec(text) ?? [];
  if (year) {
    // The parser would take 30 February for a day in March.
    if (new Date(`${year}-${month}-${day}`).getUTCDate() !== Number(day)) return NaN;
    const offset = /^[+-]/.test(zone) ? zone.replace(":", "").padEnd(5, "0") : "Z";
    return Date.parse(`${year}-${month}-${day}T${time}${offset}`);
  }
  if (!WITH_MONTH_NAME.test(text)) return NaN;
  return Date.parse(/GMT|UTC|[ECMP][SD]T| [+-]\d{4}/.test(text) ? text : `${text} UTC`);
}
