import { z } from "zod";
import { readDate } from "@/lib/formats/dates";
import { membersOf, parseRecord, wholeJson } from "@/lib/formats/json/json-records";
import type { OutlineBuilder } from "@/lib/formats/outline/outline-builder";
import { printEntry } from "@/lib/model/tags/path-text";

/** Pinboard writes `false` for text that is missing. */
const text = z
  .union([z.string(), z.number(), z.literal(false)])
  .nullish()
  .transform((value) => (value ? String(value) : ""));

const postSchema = z.object({
  href: z.string("A JSON list is read as Pinboard's export, where each entry has its address there"),
  description: text,
  extended: text,
  time: text,
  tags: z.union([z.array(z.string()), text.transform((words) => words.split(/\s+/))]).default([]),
});

export function readPinboard(utf8: Buffer, { items, warnings }: OutlineBuilder): void {
  for (const record of membersOf(wholeJson(utf8))) {
    const post = parseRecord(postSchema, record, "bookmark");
    items.add(
      {
        url: post.href,
        title: post.description,
        body: post.extended.trim(),
        tagTexts: post.tags.map((name) => printEntry([name])),
        createdAt: readDate(post.time, record.line, warnings),
      },
      record.line,
    );
  }
}
