import { writeBookmarks } from "./bookmarks";
import type { WriteFormat } from "./catalog";
import { writeDot } from "./dot";
import { writeItems } from "./items";
import { writeJson } from "./json";
import { writeKeywords } from "./keywords";
import type { Outline } from "./outline";
import { writePaths } from "./paths";
import { writeSkos } from "./skos";
import { writeTable } from "./table";
import { writeYaml } from "./yaml";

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
