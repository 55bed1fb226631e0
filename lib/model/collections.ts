export function addTo<T, K>(groups: Map<K, T[]>, key: K, value: T): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** Keeps the first value of each key. */
export function unique<T>(values: Iterable<T>, keyOf: (value: T) => unknown = (value) => value): T[] {
  const seen = new Set<unknown>();
  return [...values].filter((value) => seen.size !== seen.add(keyOf(value)).size);
}

export const idsOf = (rows: readonly { id: string }[]): string[] => rows.map((row) => row.id);

/** For a value that an invariant promises: its absence is a fault. */
export function present<T>(value: T | null | undefined): T {
  if (value == null) throw new Error("A value that must exist is missing.");
  return value;
}

export function* chunks<T>(values: Iterable<T>, size: number): Generator<T[]> {
  let chunk: T[] = [];
  for (const value of values) {
    if (chunk.push(value) < size) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

export const sameItems = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((value, index) => value === b[index]);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const increase = <K>(totals: Map<K, number>, key: K, by = 1): unknown =>
  totals.set(key, (totals.get(key) ?? 0) + by);

/** The keys with the highest values, the highest first. */
export const highest = <K>(totals: ReadonlyMap<K, number>, most: number): [K, number][] =>
  [...totals].sort((a, b) => b[1] - a[1]).slice(0, most);

/** With a value that it lacked, or without one that it had. */
export const toggled = <T>(values: readonly T[], value: T): T[] =>
  values.includes(value) ? values.filter((other) => other !== value) : [...values, value];
