const TIMESTAMP =
  /^(\d{4,})-(\d\d)-(\d\d) (\d\d:\d\d:\d\d(?:\.\d+)?)([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?( BC)?$/;

/**
 * Postgres's text as ISO 8601 in UTC. `new Date` would guess: it takes the year 1 for 2001, and fails on the
 * offsets with seconds that zones had before standard time.
 */
export function readTimestamp(text: string): string {
  const [, year, month, day, time, sign, hours, minutes = 0, seconds = 0, bc] = TIMESTAMP.exec(text) ?? [];
  if (!year) throw new Error("The database does not write dates in the ISO style.");
  const date = new Date(`2000-01-01T${time}Z`);
  date.setUTCFullYear(bc ? 1 - Number(year) : Number(year), Number(month) - 1, Number(day));
  const offset = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return new Date(date.getTime() + (sign === "+" ? -1000 : 1000) * offset).toISOString();
}
