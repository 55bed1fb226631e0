import type { WriteFormat } from "@/lib/model/files/formats";
import { writeBookmarks } from "./bookmarks/bookmarks";
import { writeJson } from "./json/json";
import type { Outline } from "./outline/outline";
import { writeSkos } from "./rdf/write-skos";
import { writeItems } from "./table/items";
import { writeTable } from "./table/write-table";
import { writeDot } from "./text/dot";
import { writeKeywords } from "./text/keywords";
import { writePaths } from "./text/paths";
import { writeYaml } from "./yaml/yaml";

const CHUNK_LENGTH = 64 * 1024;

const WRITERS: Record<WriteFormat, (outline: Outline) => Iterable<string>> = {
  json: writeJson,
  yaml: writeYaml,
  paths: writePaths,
  keywords: writeKeywords,
  table: writeTable,
  skos: writeSkos,
  bookmarks: writeBookmarks,
  items: writeItems,
  dot: writeDot,
};

/** The file's text in chunks of a size that suits a stream: no export has to fit in one string. */
export function* writeOutline(outline: Outline, format: WriteFormat): Iterable<string> {
  let chunk = "";
  for (const piece of WRITERS[format](outline)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}
