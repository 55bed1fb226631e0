export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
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
