import { z } from "zod";
import { tagRef } from "@/lib/model/tags/views";

export const item = z
  .object({
    id: z.guid(),
    kind: z.string(),
    ref: z.string().nullable(),
    title: z.string(),
    url: z.string().nullable(),
    body: z.string(),
    tags: z.array(tagRef).describe("The tags that were chosen"),
    implied: z.array(tagRef).describe("The tags above those"),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: "Item" });

export const facet = tagRef.extend({ count: z.int() });

export type Item = z.infer<typeof item>;
export type Facet = z.infer<typeof facet>;
