const numbers = new Intl.NumberFormat("en");

export const formatNumber = (value: number): string => numbers.format(value);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

/** User text as it stands in a message. */
export function quoted(text: string): string {
  const shown = text.length > 80 ? `${text.slice(0, 79)}…` : text;
  return `“${shown.toWellFormed()}”`;
}

/** One thing by its name, several by their number. */
export const nameOrCount = (names: readonly string[], noun: string): string =>
  names.length === 1 ? quoted(names[0] ?? "") : counted(names.length, noun);
