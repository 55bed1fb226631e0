import { unique } from "./collections";

/** All that is said of one field of a tag or an item. Types, commands, the API, exports and merges follow from it. */
export interface Field<Value> {
  type: "text" | "text or null" | "texts" | "flag" | "labels" | "notes" | "matches" | "replaced";
  /** Also the value in rows that were recorded, published or queued before the field existed. */
  default: Value;
  /** The value as it is stored, or a refusal that says what is wrong with it. */
  clean(value: Value): Value;
  /** What two rows make when they become one. Unless given, the survivor's value, if it is not the default. */
  merge?(survivor: Value, other: Value): Value;
  /** Whether only an import sets it. Commands, merges and ontology updates then leave it alone. */
  readOnly?: true;
  /** Whether the page goes without it, to load faster. */
  serverOnly?: true;
  /** Whether the API gives it only for one row at a time, and an export only where it is set. */
  detail?: true;
}

export type Fields<Values> = { [Name in keyof Values]: Field<Values[Name]> };

export const namesOf = <Values>(
  fields: Fields<Values>,
  without?: "readOnly" | "serverOnly" | "detail",
): (keyof Values & string)[] =>
  (Object.keys(fields) as (keyof Values & string)[]).filter((name) => !without || !fields[name][without]);

/** A plain loop, since an import runs it several times for each row. */
function valuesOf<Values>(
  fields: Fields<Values>,
  valueOf: <Name extends keyof Values>(name: Name) => Values[Name],
): Values {
  const values = {} as Values;
  for (const name in fields) values[name] = valueOf(name);
  return values;
}

export const defaultsOf = <Values>(fields: Fields<Values>): Values =>
  valuesOf(fields, (name) => fields[name].default);

/** Each field from `given` if it is there, else from `otherwise`, else its default. Nothing else is taken along. */
export const pickFields = <Values>(
  fields: Fields<Values>,
  given: Partial<Values>,
  otherwise: Partial<Values> = {},
): Values =>
  valuesOf(
    fields,
    (name) =>
      [given[name], otherwise[name], fields[name].default].find(
        (value) => value !== undefined,
      ) as Values[typeof name],
  );

export const cleanFields = <Values>(fields: Fields<Values>, values: Values): Values =>
  valuesOf(fields, (name) => fields[name].clean(values[name]));

/** Whatever the order of an object's keys, which Postgres does not keep. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || !a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  return keys.length === others.length && keys.every((key) => sameValue(a[key as never], b[key as never]));
}

/** Tells an entry of a list field from the others. */
export const entryKey = (entry: unknown): string =>
  JSON.stringify(typeof entry === "object" && entry ? Object.entries(entry).sort() : entry);

export function entriesNotIn<T>(entries: readonly T[], others: readonly T[]): T[] {
  const keys = new Set(others.map(entryKey));
  return entries.filter((entry) => !keys.has(entryKey(entry)));
}

/** A list field's entries, each cleaned and none twice. Two rows that merge keep those of both. */
export const listField = <Entry>(
  type: Field<unknown>["type"],
  cleanEntry: (entry: Entry) => Entry,
): Field<Entry[]> => ({
  type,
  default: [],
  clean: (entries) => (entries.length === 0 ? entries : unique(entries.map(cleanEntry), entryKey)),
  merge: (own, others) => (others.length === 0 ? own : [...own, ...others]),
});

export const mergeFields = <Values>(fields: Fields<Values>, survivor: Values, other: Values): Values =>
  valuesOf(
    fields,
    (name) =>
      fields[name].merge?.(survivor[name], other[name]) ??
      (survivor[name] === fields[name].default ? other : survivor)[name],
  );

export const FLAG: Field<boolean> = { type: "flag", default: false, clean: (value) => value };
