import { sameItems } from "./collections";

/** All that is said of one field of a tag or an item. Types, commands, the API, exports and merges follow from it. */
export interface Field<Value> {
  type: "text" | "text or null" | "texts" | "flag";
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
}

export type Fields<Values> = { [Name in keyof Values]: Field<Values[Name]> };

export const namesOf = <Values>(
  fields: Fields<Values>,
  without?: "readOnly" | "serverOnly",
): (keyof Values & string)[] =>
  (Object.keys(fields) as (keyof Values & string)[]).filter((name) => !without || !fields[name][without]);

const valuesOf = <Values>(
  fields: Fields<Values>,
  valueOf: <Name extends keyof Values>(name: Name) => Values[Name],
): Values => Object.fromEntries(namesOf(fields).map((name) => [name, valueOf(name)])) as Values;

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

export const sameValue = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) ? sameItems(a, b) : a === b;

export const mergeFields = <Values>(fields: Fields<Values>, survivor: Values, other: Values): Values =>
  valuesOf(
    fields,
    (name) =>
      fields[name].merge?.(survivor[name], other[name]) ??
      (survivor[name] === fields[name].default ? other : survivor)[name],
  );

export const FLAG: Field<boolean> = { type: "flag", default: false, clean: (value) => value };
