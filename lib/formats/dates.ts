import type { DateOrder } from "@/lib/model/files/columns";
import type { Warnings } from "./messages";

const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;
/** `Tue, 5 Mar 2024 10:00:00 GMT` or `March 5, 2024`: a month in letters cannot be a day. The parser takes 0024 for 2024. */
const WITH_MONTH_NAME = /^(?:[a-z]+,? )?(?:\d\d?[ -][a-z]{3,9}|[a-z]{3,9} \d\d?),?[ -](?!00)\d{4}\b/i;

/** `25.03.2021`, or `3/25/21 2:30 PM`. */
const YEAR_LAST =
  /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?:,?[ T]+(\d\d?)[:.](\d\d)(?:[:.](\d\d))?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d:?\d\d)?)?$/i;
/** `2021.3.5`, `2021/3/5 9:00` or `20210305`. */
const YEAR_FIRST = /^(\d{4})(?:[./-] ?(\d\d?)[./-] ?(\d\d?)\.?|(\d\d)(\d\d))(?: (\d\d?)(:\d\d(?::\d\d)?))?$/;

const twoDigits = (number: string | number = 0): string => String(number).padStart(2, "0");

/** The order that a date can only be in. Dots go with the day first wherever they are used. */
export function orderOf(text: string): DateOrder | "either" | undefined {
  const [, first, separator, second] = YEAR_LAST.exec(text) ?? [];
  if (!first || Number(first) === Number(second)) return undefined;
  return Number(second) > 12
    ? "month-first"
    : Number(first) > 12 || separator === "."
      ? "day-first"
      : "either";
}

function asIso(text: string, order: DateOrder | undefined): string {
  const [, year, month = "", day = "", shortMonth, shortDay, hour, rest] = YEAR_FIRST.exec(text) ?? [];
  if (year)
    return `${year}-${shortMonth ?? twoDigits(month)}-${shortDay ?? twoDigits(day)}${hour ? `T${twoDigits(hour)}${rest}` : ""}`;

  const [, first, , second, last, hours, minutes, seconds, half, zone = ""] = YEAR_LAST.exec(text) ?? [];
  const known = order ?? orderOf(text);
  if (!last || known === "either") return text;
  const monthAndDay = (known === "month-first" ? [first, second] : [second, first]).map((part) =>
    twoDigits(part),
  );
  const century = last.length === 4 ? "" : Number(last) < 69 ? "20" : "19";
  const of24 = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return `${century}${last}-${monthAndDay.join("-")}T${twoDigits(of24)}:${twoDigits(minutes)}:${twoDigits(seconds)}${zone}`;
}

/** As ISO 8601 in UTC. One such as `01/02/2024` needs its order. */
export function parseDate(text: string, order?: DateOrder): string | undefined {
  // Most come from programs, and are in this form already.
  if (/^[1-9].{22}Z$/.test(text) && new Date(text).toJSON() === text) return text;
  const time = new Date(millisecondsOf(asIso(text, order)));
  return time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999 ? time.toISOString() : undefined;
}

/** A date that is unclear is left out with a warning. */
export function readDate(
  text: string | undefined,
  line: number,
  warnings: Warnings,
  order?: DateOrder,
): string | undefined {
  const date = text?.trim();
  if (!date || date === "0") return undefined;
  const parsed = parseDate(date, order);
  const remedy =
    !order && orderOf(date) === "either"
      ? "say whether its day or its month comes first"
      : "write it year first, as in 2024-03-05";
  if (!parsed) warnings.tally(line, `A date was left out: ${remedy}.`, "dates that are unclear");
  return parsed;
}

const DAY_MS = 86_400_000;

function millisecondsOf(text: string): number {
  // Spreadsheets count days since 1900, and Chrome microseconds since 1601.
  if (/^[2-6]\d{4}([.,]\d+)?$/.test(text))
    return Math.round(((Number(text.replace(",", ".")) - 25_569) * DAY_MS) / 1000) * 1000;
  if (/^1[1-4]\d{15}$/.test(text)) return Number(text.slice(0, -3)) - 134_774 * DAY_MS;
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
