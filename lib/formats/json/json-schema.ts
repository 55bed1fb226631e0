import { z } from "zod";
import type { Fields } from "@/lib/model/fields";
import { ITEM_FIELDS } from "@/lib/model/items/fields";
import { MATCHES } from "@/lib/model/search/query";
import { id, shapeOf } from "@/lib/model/shapes";
import { TAG_FIELDS } from "@/lib/model/tags/fields";

export const FORMAT = "tagtree";
export const VERSION = 1;

export const isUuid = (key: string): boolean => z.regexes.guid.test(key);

/** A UUID is the row's id in Tagtree. Anything else only ties the rows of this file together. */
const key = z
  .union([z.string(), z.number()])
  .transform((value) => (isUuid(String(value)) ? String(value).toLowerCase() : String(value)));
const keys = z.array(key).default([]);
const text = z
  .string()
  .nullish()
  .transform((value) => value ?? "");

/** Each field may be null or left out, and is then for the outline to fill in. */
const lenient = <Values>(fields: Fields<Values>) =>
  Object.fromEntries(
    Object.entries<z.ZodType>(shapeOf(fields)).map(([name, type]) => [
      name,
      type.nullish().transform((value) => value ?? undefined),
    ]),
  ) as unknown as { [Name in keyof Values]: z.ZodOptional<z.ZodType<Values[Name], Values[Name]>> };

export const tagSchema = z.object({
  id: key,
  name: z.string(),
  parentId: key.nullish(),
  ...lenient(TAG_FIELDS),
  alsoUnder: keys,
  related: keys,
  origins: z
    .array(
      z.object({
        ontologyId: id,
        upstreamId: id,
        joined: z.literal(true).optional(),
        claims: z.array(z.string().max(1000)).optional(),
      }),
    )
    .optional(),
});
export const itemSchema = z.object({
  id: key,
  ...lenient(ITEM_FIELDS),
  title: z.string(),
  tagIds: keys,
  tagTexts: z.array(z.string()).default([]),
  createdAt: text,
  updatedAt: text,
});
export const listSchema = z.object({
  id: key,
  name: z.string(),
  addAt: z.enum(["first", "last"]).default("last"),
  itemIds: keys,
});
export const searchSchema = z.object({ name: z.string(), q: z.string(), match: z.enum(MATCHES).optional() });

export const SECTIONS = ["tags", "items", "lists", "searches", "adoptions"] as const;
export type Section = (typeof SECTIONS)[number];

export const adoptionSchema = z.object({
  ontologyId: id,
  version: z.int32().min(1),
  language: z
    .string()
    .max(100)
    .regex(/^[\w-]+$/)
    .nullish(),
  branches: z.array(z.object({ rootId: id.nullable(), parentId: key.nullish() })),
});
