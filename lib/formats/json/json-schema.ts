import { z } from "zod";
import { id } from "@/lib/model/commands";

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

export const tagSchema = z.object({
  id: key,
  name: z.string(),
  parentId: key.nullish(),
  description: text,
  kind: text,
  sourceId: text,
  synonyms: z.array(z.string()).default([]),
  alsoUnder: keys,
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

export const SECTIONS = ["tags", "items", "lists", "searches", "adoptions"] as const;
export type Section = (typeof SECTIONS)[number];

export const adoptionSchema = z.object({
  ontologyId: id,
  version: z.int32().min(1),
  branches: z.array(z.object({ rootId: id.nullable(), parentId: key.nullish() })),
});
