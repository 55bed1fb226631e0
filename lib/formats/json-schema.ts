import { z } from "zod";

export const FORMAT = "tagtree";
export const VERSION = 1;

/** A UUID is the row's id in Tagtree. Anything else only ties the rows of this file together. */
const key = z.union([z.string(), z.number()]).transform((value) => String(value).toLowerCase());
const keys = z.array(key).default([]);
const text = z
  .string()
  .nullish()
  .transform((value) => value ?? "");

export const tagSchema = z.object({
  id: key,
  name: z.string(),
  parentId: key.nullish(),
  description: text,
  kind: text,
  sourceId: text,
  synonyms: z.array(z.string()).default([]),
  alsoUnder: keys,
});
export const itemSchema = z.object({
  id: key,
  kind: text,
  ref: text,
  title: z.string(),
  url: text,
  body: text,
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
export const searchSchema = z.object({ name: z.string(), q: z.string() });

export const SECTIONS = ["tags", "items", "lists", "searches"] as const;
export type Section = (typeof SECTIONS)[number];
