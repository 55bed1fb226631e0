import { Parser } from "n3";
import type { Outline, OutlineItem, OutlineTag } from "@/lib/formats/outline/outline";
import { pathOf, walk } from "@/lib/formats/outline/walk";
import { readOutline, type ReadOptions } from "@/lib/formats/read";
import { writeOutline } from "@/lib/formats/write";
import type { WriteFormat } from "@/lib/model/files/formats";
import { ITEM_DEFAULTS } from "@/lib/model/items/fields";
import { attempt, Refusal } from "@/lib/model/refusal";
import { TAG_DEFAULTS } from "@/lib/model/tags/fields";

type File = string | Uint8Array;

export const bytesOf = (file: File): Buffer => Buffer.from(file);

export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join("");

export async function read(file: File, options?: ReadOptions): Promise<Outline> {
  const { outline } = await readOutline(bytesOf(file), options);
  return { ...outline, items: [...outline.items] };
}

export const write = (outline: Outline, format: WriteFormat): string =>
  [...writeOutline(outline, format)].join("");

/** The refusal of a file as `code: message`. */
export async function refusalOf(file: File, options?: ReadOptions): Promise<string> {
  const result = await attempt(() => read(file, options));
  if (!(result instanceof Refusal)) throw new Error("The file was read, not refused.");
  return `${result.code}: ${result.message}`;
}

export const pathText = ({ tags }: Outline, tag: number): string => pathOf(tags, tag).join(" > ");

/** Every tag's path, in the order of the page. */
export const pathsOf = (outline: Outline): string[] =>
  [...walk(outline.tags)].map(({ index }) => pathText(outline, index));

/** Every also-under link as `tag -> parent`. */
export const linksOf = (outline: Outline): string[] =>
  outline.tags.flatMap((tag) => tag.alsoUnder.map((parent) => `${tag.name} -> ${pathText(outline, parent)}`));

export const tagNamed = ({ tags }: Outline, name: string): OutlineTag | undefined =>
  tags.find((tag) => tag.name === name);

export function outlineOf(
  tags: (Partial<OutlineTag> & { name: string })[],
  items: (Partial<OutlineItem> & { title: string })[] = [],
): Outline {
  return {
    tags: tags.map((tag) => ({
      parent: null,
      ...TAG_DEFAULTS,
      alsoUnder: [],
      related: [],
      ...tag,
    })),
    items: items.map((item) => ({
      ...ITEM_DEFAULTS,
      kind: "bookmark",
      tags: [],
      tagTexts: [],
      ...item,
    })),
    lists: [],
    searches: [],
    warnings: [],
    leftOut: [],
  };
}

export const statementsIn = (turtle: string): string[] =>
  new Parser()
    .parse(turtle)
    .map(({ subject, predicate, object }) => `${subject.id} ${predicate.id} ${object.id}`)
    .sort();
