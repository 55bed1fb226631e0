import { z } from "zod";
import { shapeOf } from "@/lib/model/shapes";
import { tagRef } from "@/lib/model/tags/views";
import { ITEM_FIELDS } from "./fields";

export const item = z
  .object({
    id: z.guid(),
    ...shapeOf(ITEM_FIELDS),
    tags: z.array(tagRef).describe("The tags that were chosen"),
    implied: z.array(tagRef).describe("The tags above those"),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: "Item" });

export const facet = tagRef.extend({ count: z.int() });

export type Item = z.infer<typeof item>;
export type Facet = z.infer<typeof facet>;
