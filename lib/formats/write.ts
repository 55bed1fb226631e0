import type { WriteFormat } from "@/lib/model/files/formats";
import { bookmarksWriter, inFolderOrder } from "./bookmarks/bookmarks";
import { jsonWriter } from "./json/write-json";
import type { ItemWriter, OutlineHead } from "./outline/item-writer";
import type { Outline } from "./outline/outline";
import { writeSkos } from "./rdf/write-skos";
import { itemsWriter } from "./table/items";
import { writeTable } from "./table/write-table";
import { writeDot } from "./text/dot";
import { writeKeywords } from "./text/keywords";
import { writePaths } from "./text/paths";
import { writeYaml } from "./yaml/yaml";

const CHUNK_LENGTH = 64 * 1024;

const ofTags =
  (write: (outline: Pick<Outline, "tags">) => Iterable<string>) =>
  (head: OutlineHead): ItemWriter => ({ start: () => write(head), item: () => [], end: () => [] });

export const WRITERS: Record<WriteFormat, (head: OutlineHead) => ItemWriter> = {
  json: jsonWriter,
  yaml: ofTags(writeYaml),
  paths: ofTags(writePaths),
  keywords: ofTags(writeKeywords),
  table: ofTags(writeTable),
  skos: ofTags(writeSkos),
  bookmarks: bookmarksWriter,
  items: itemsWriter,
  dot: ofTags(writeDot),
};

/** Text in chunks of a size that suits a stream: no export has to fit in one string. */
export function* inChunks(...parts: Iterable<string>[]): Generator<string> {
  let chunk = "";
  for (const part of parts) {
    for (const piece of part) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
  }
  if (chunk) yield chunk;
}

/** Writes an outline that is in memory. */
export function* writeOutline({ items, lists, ...rest }: Outline, format: WriteFormat): Iterable<string> {
  const writer = WRITERS[format]({
    ...rest,
    lists: lists.map((list) => ({ ...list, itemIds: list.items.map((index) => items[index]?.id ?? index) })),
  });
  yield* inChunks(writer.start());
  for (const item of format === "bookmarks" ? inFolderOrder(rest.tags, items) : items)
    yield* inChunks(writer.item(item));
  yield* inChunks(writer.end());
}
