import { z } from "zod";
import { type Fields, namesOf } from "./fields";
import { LABEL_ROLES, MATCH_TYPES, NOTE_TYPES } from "./tags/vocabulary";

// Apart from `fields.ts`, so that the page can know the fields without loading zod.

export const id = z.guid("Expected a UUID").toLowerCase();

const text = { text: z.string(), language: z.string().nullable().default(null) };

const TYPES = {
  labels: z.array(z.strictObject({ ...text, role: z.enum(LABEL_ROLES) })),
  notes: z.array(z.strictObject({ ...text, type: z.enum(NOTE_TYPES) })),
  matches: z.array(z.strictObject({ type: z.enum(MATCH_TYPES), iri: z.string() })),
  replaced: z.array(z.strictObject({ id: id.nullable(), sourceId: z.string().nullable(), name: z.string() })),
  text: z.string(),
  "text or null": z.string().nullable(),
  texts: z.array(z.string()),
  flag: z.boolean(),
};

type Shape<Values> = { [Name in keyof Values]: z.ZodType<Values[Name]> };

/** The fields as an answer has them or, `without` the read-only ones, as a command may set them. */
export const shapeOf = <Values>(fields: Fields<Values>, without?: "readOnly"): Shape<Values> =>
  Object.fromEntries(
    namesOf(fields, without).map((name) => [name, TYPES[fields[name].type]]),
  ) as unknown as Shape<Values>;
