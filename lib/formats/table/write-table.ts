import { extrasOf, isNoteKey } from "@/lib/formats/outline/extras";
import type { Outline, OutlineTag } from "@/lib/formats/outline/outline";
import { walk } from "@/lib/formats/outline/walk";
import { printValues } from "@/lib/formats/quoting";
import { compareKeys } from "@/lib/model/order";
import { csvHeader, csvRow } from "./csv";

const HEADINGS = ["id", "parent", "name", "description", "synonyms", "kind", "also under", "source id"];

/** What only vocabularies have, by heading. A note can hold any character, so each has a column of its own. */
function furtherCells(tag: OutlineTag, idOf: (index: number) => string): Map<string, string[]> {
  const lists = [...extrasOf(tag)].map(
    ([key, texts]) =>
      [key, isNoteKey(key) || key.startsWith("name@") ? texts : [printValues(texts)]] as const,
  );
  const own = {
    code: tag.code,
    language: tag.language,
    hiddenSynonyms: printValues(tag.hiddenSynonyms),
    related: printValues(tag.related.map(idOf)),
  };
  return new Map(
    [...Object.entries(own).flatMap(([key, cell]) => (cell ? [[key, [cell]] as const] : [])), ...lists].map(
      ([key, cells]) => [key, [...cells]],
    ),
  );
}

export function* writeTable({ tags }: Pick<Outline, "tags">): Generator<string> {
  const idOf = (index: number | null): string => (index === null ? "" : String(index + 1));
  const widths = new Map<string, number>();
  for (const tag of tags)
    for (const [key, { length }] of furtherCells(tag, idOf))
      widths.set(key, Math.max(widths.get(key) ?? 0, length));
  const further = [...widths]
    .sort(([a], [b]) => compareKeys(a, b))
    .flatMap(([key, width]) => Array.from({ length: width }, (_, at) => ({ key, at })));

  yield csvHeader([...HEADINGS, ...further.map(({ key }) => key)]);
  for (const { tag, index } of walk(tags)) {
    const cells = furtherCells(tag, idOf);
    yield csvRow([
      ...[
        idOf(index),
        idOf(tag.parent),
        tag.name,
        tag.description,
        printValues(tag.synonyms),
        tag.kind ?? "",
      ],
      ...[printValues(tag.alsoUnder.map(idOf)), tag.sourceId ?? ""],
      ...further.map(({ key, at }) => cells.get(key)?.[at] ?? ""),
    ]);
  }
}
