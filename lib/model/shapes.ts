import { z } from "zod";
import { namesOf, type Fields } from "./fields";

// Apart from `fields.ts`, so that the page can know the fields without loading zod.

export const id = z.guid("Expected a UUID").toLowerCase();

const TYPES = {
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
