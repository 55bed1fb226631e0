import { z } from "zod";
import { printEntry } from "@/lib/tree/path-text";
import { readDate } from "./dates";
import { eachJsonRecord, parseRecord } from "./json-records";
import { invalidAt } from "./messages";
import type { OutlineBuilder } from "./outline-builder";

/** Pinboard writes `false` for text that is missing. */
const text = z
  .union([z.string(), z.number(), z.literal(false)])
  .nullish()
  .transform((value) => (value ? String(value) : ""));

const hasAddress = z.object({ href: z.string() });
const postSchema = hasAddress.extend({
  description: text,
  extended: text,
  time: text,
  tags: z.union([z.array(z.string()), text.transform((words) => words.split(/\s+/))]).default([]),
});

export function readPinboard(utf8: Buffer, { items, warnings }: OutlineBuilder): void {
  eachJsonRecord(utf8, ["$.*"], (record) => {
    const { line } = record;
    if (!hasAddress.safeParse(record.value).success) {
      throw invalidAt(
        line,
        "The JSON is neither a Tagtree export nor Pinboard's list of bookmarks: an entry has no href.",
      );
    }
    const post = parseRecord(postSchema, record);
    items.add(
      {
        url: post.href,
        title: post.description,
        body: post.extended.trim(),
        tagTexts: post.tags.map((name) => printEntry([name])),
        createdAt: readDate(post.time, line, warnings),
      },
      line,
    );
  });
}
