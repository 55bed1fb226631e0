let last: { timeZone: string | undefined; format: Intl.DateTimeFormat } | undefined;

/** Making a format takes longer than rendering the row that it is for. */
function dayFormat(timeZone: string | undefined): Intl.DateTimeFormat {
  if (!last || last.timeZone !== timeZone)
    last = { timeZone, format: new Intl.DateTimeFormat("en", { dateStyle: "medium", timeZone }) };
  return last.format;
}

export const formatDay = (iso: string, timeZone?: string): string =>
  dayFormat(timeZone).format(new Date(iso));

export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
