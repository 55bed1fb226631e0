import { addTo, present } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { checkText, nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { counted, quoted } from "@/lib/model/words";
import { parsePath, printPaths } from "./path-text";
import type { Tree } from "./tree";

export interface TagKeys {
  name: string;
  synonyms: readonly string[];
  /** Of its code and its labels in other languages, which find it but do not name it. */
  others: readonly string[];
  /** All of them, a line each. */
  text: string;
}

// Rows are immutable and outlive the trees that hold them, so each key is worked out once.
const keyCache = new WeakMap<TagRow, TagKeys>();

export const otherNames = ({ code, labels }: TagRow): string[] => [
  ...(code ? [code] : []),
  ...labels.map(({ text }) => text),
];

// Most tags have a name alone, and an empty list for each would add up.
const NO_KEYS: readonly string[] = [];
const keysOfAll = (names: readonly string[]): readonly string[] =>
  names.length > 0 ? names.map(nameKey) : NO_KEYS;

export function keysOf(tag: TagRow): TagKeys {
  let keys = keyCache.get(tag);
  if (!keys) {
    const [name, synonyms] = [nameKey(tag.name), keysOfAll(tag.synonyms)];
    const others = keysOfAll(otherNames(tag));
    keyCache.set(tag, (keys = { name, synonyms, others, text: [name, ...synonyms, ...others].join("\n") }));
  }
  return keys;
}

const textCache = new WeakMap<Tree, { tags: TagRow[]; texts: string[] }>();

/** The tags that have this key inside any of theirs, in preorder. It runs at each keystroke, so it reads one text a tag. */
export function tagsHolding(tree: Tree, key: string): TagRow[] {
  if (!textCache.has(tree)) {
    const tags = tree.descendants(null);
    textCache.set(tree, { tags, texts: tags.map((tag) => keysOf(tag).text) });
  }
  const { tags, texts } = present(textCache.get(tree));
  return tags.filter((_, at) => texts[at]?.includes(key));
}

/** No two tags of a tree may share this. */
export const placeKey = ({ parentId, name }: Pick<TagRow, "parentId" | "name">): string =>
  `${parentId} ${nameKey(name)}`;

const indexCache = new WeakMap<Tree, Map<string, TagRow[]>>();

/** The tags that have this as their name or as a synonym. */
export function tagsCalled(tree: Tree, name: string): readonly TagRow[] {
  let index = indexCache.get(tree);
  if (!index) {
    indexCache.set(tree, (index = new Map<string, TagRow[]>()));
    for (const tag of tree.tags()) {
      for (const key of [keysOf(tag).name, ...keysOf(tag).synonyms]) addTo(index, key, tag);
    }
  }
  return index.get(nameKey(name)) ?? [];
}

/** The tags that are called this or, if none is, those that have it as their code or in another language. */
export function tagsKnownAs(tree: Tree, name: string): readonly TagRow[] {
  const [called, key] = [tagsCalled(tree, name), nameKey(name)];
  return called.length > 0
    ? called
    : tagsHolding(tree, key).filter((tag) => keysOf(tag).others.includes(key));
}

/** Of the tags called this, a name counts before a synonym. */
function preferNamed(tags: readonly TagRow[], name: string): readonly TagRow[] {
  const key = nameKey(name);
  const named = tags.filter((tag) => keysOf(tag).name === key);
  return named.length > 0 ? named : tags;
}

const answeringTo = (tree: Tree, name: string): readonly TagRow[] =>
  preferNamed(tagsCalled(tree, name), name);

/** The child with this name or, where only one has it, with this synonym. */
export function childCalled(tree: Tree, parentId: string | null, name: string): TagRow | undefined {
  const [children, called, key] = [tree.children(parentId), tagsCalled(tree, name), nameKey(name)];
  // Either list can be long: a flat vocabulary, or an `Other` under every parent.
  const both =
    called.length < children.length
      ? called.filter((tag) => tag.parentId === parentId)
      : children.filter((tag) => keysOf(tag).name === key || keysOf(tag).synonyms.includes(key));
  const [tag, rival] = preferNamed(both, name);
  return rival ? undefined : tag;
}

/** The tags along as much of a path as exists. */
export function followPath(tree: Tree, path: readonly string[]): TagRow[] {
  const trail: TagRow[] = [];
  for (const name of path) {
    const tag = childCalled(tree, trail.at(-1)?.id ?? null, name);
    if (!tag) break;
    trail.push(tag);
  }
  return trail;
}

/** The tag at a whole path, as a list of one or none. */
export const atPath = (tree: Tree, path: readonly string[]): TagRow[] =>
  followPath(tree, path).slice(path.length - 1);

/** The keys that a tree must hold the tags of, for `matchText` to be right about this text. */
export function keysIn(text: string): string[] {
  checkText(text, "tag's text", LIMITS.levels * LIMITS.name * 2);
  return [text, ...parsePath(text), ...text.split(".")].map(nameKey);
}

/** What text names: by full path, else by name, else by synonym, else by dotted path. */
export function matchText(tree: Tree, text: string): readonly TagRow[] {
  const path = parsePath(text);
  if (path.length > 1) {
    const found = atPath(tree, path);
    return found.length > 0 ? found : answeringTo(tree, text);
  }
  const [name = ""] = path;
  const found = answeringTo(tree, name);
  const root = found.find((tag) => tag.parentId === null && keysOf(tag).name === nameKey(name));
  if (root) return [root];
  return found.length > 0 || !name.includes(".") ? found : atPath(tree, text.split("."));
}

/** The one tag that text names, if any. */
export function resolveText(tree: Tree, text: string): TagRow | undefined {
  const matches = matchText(tree, text);
  if (matches.length <= 1) return matches[0];
  const paths = tree.inTreeOrder(matches.map((tag) => tag.id)).map((tag) => tree.path(tag.id));
  throw new Refusal(
    "ambiguous",
    `${quoted(text.trim())} names ${counted(paths.length, "tag")}. Give its path: ${printPaths(paths)}`,
    { paths },
  );
}
