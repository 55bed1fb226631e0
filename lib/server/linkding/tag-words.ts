import { sql } from "drizzle-orm";
import { idsOf, present, sameItems, unique } from "@/lib/model/collections";
import { sameName } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { childCalled, keysIn, matchText } from "@/lib/model/tags/lookup";
import { printPath } from "@/lib/model/tags/path-text";
import { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { Write } from "@/lib/server/changes/write";
import type { Scope } from "@/lib/server/db/connection";
import { databaseSource, eachId, hasKey, lineageOf } from "@/lib/server/tags/source";
import { findOrCreate } from "@/lib/server/tags/taggings";

// Clients cut tags at spaces and commas, and know no tree. So each tag is spelled as one word that leads back to it alone.

const withoutBreaks = (name: string): string => name.replace(/\s/g, "_").replaceAll(",", ";");

/** Each way to spell a tag, the plainest first. The last always leads to it. */
function spellingsOf(tree: Tree, id: string): string[] {
  const path = tree.path(id).map(withoutBreaks);
  const name = present(path.at(-1));
  return [name, path.join(">"), `${name}~${id}`];
}

/** The names that a word may stand for, the most literal first. */
const readingsOf = (word: string): string[] =>
  unique([
    word,
    word.replaceAll("_", " "),
    word.replaceAll("_", " ").replaceAll(";", ","),
    word.replace(/[-_]/g, " "),
  ]).filter((name) => name.trim());

const idIn = (word: string): string | undefined =>
  /~([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/.exec(word)?.[1];

/** The tags along as much of a word's path as exists. */
function trailOf(tree: Tree, word: string): TagRow[] {
  const trail: TagRow[] = [];
  for (const part of word.split(">")) {
    const [tag] = readingsOf(part).flatMap((name) => childCalled(tree, trail.at(-1)?.id ?? null, name) ?? []);
    if (!tag) break;
    trail.push(tag);
  }
  return trail;
}

/** The tags that a word can mean, in a tree from `treeForWords`. */
export function tagsOfWord(tree: Tree, word: string): readonly TagRow[] {
  const identified = tree.find(idIn(word));
  if (identified) return [identified];
  const called = readingsOf(word).map((name) => matchText(tree, printPath([name])));
  return called.find(({ length }) => length > 0) ?? trailOf(tree, word).slice(word.split(">").length - 1);
}

/** As much of the tree as it takes to know what these words mean, and these tags. */
export async function treeForWords(
  scope: Scope,
  words: readonly string[],
  ids: readonly string[] = [],
): Promise<Tree> {
  const names = words.flatMap((word) => [word, ...word.split(">")]).flatMap(readingsOf);
  const keys = unique(unique(names).flatMap((name) => keysIn(printPath([name]))));
  const wanted = [...ids, ...words.flatMap((word) => idIn(word) ?? [])];
  return lineageOf(scope, sql`${hasKey(scope.treeId, keys)} union ${eachId(wanted)}`);
}

export async function wordsForTags(scope: Scope, ids: readonly string[]): Promise<Map<string, string>> {
  const own = await databaseSource(scope).lineage(ids);
  const tree = await treeForWords(
    scope,
    ids.flatMap((id) => spellingsOf(own, id).slice(0, 2)),
    ids,
  );
  const leadsTo =
    (id: string) =>
    (word: string): boolean =>
      sameItems(idsOf(tagsOfWord(tree, word)), [id]);
  return new Map(own.inTreeOrder(ids).map(({ id }) => [id, present(spellingsOf(own, id).find(leadsTo(id)))]));
}

/**
 * The ids of the tags that a client means, of which the new ones are made. A word that no longer leads to one tag
 * means the one that the item has, since the tree may have changed since the client read it.
 */
export async function tagsForWords(
  write: Write,
  words: readonly string[],
  held: readonly string[] = [],
): Promise<string[]> {
  const ids: string[] = [];
  for (const word of words) {
    const tree = await treeForWords(write, [word], held);
    const meant = idsOf(tagsOfWord(tree, word));
    const spelledSo = held.filter((id) => spellingsOf(tree, id).some((spelling) => sameName(spelling, word)));
    const [id, rival] =
      [meant.filter((one) => held.includes(one)), spelledSo, meant].find(({ length }) => length > 0) ?? [];
    if (rival) {
      const choices = [
        ...(await wordsForTags(write, unique([...meant, ...spelledSo]).slice(0, 10))).values(),
      ];
      throw new Refusal(
        "ambiguous",
        `${quoted(word)} names several tags. Write one of these: ${choices.join(" ")}`,
      );
    }
    ids.push(id ?? (await findOrCreate(write, newPath(tree, word))));
  }
  return unique(ids);
}

function newPath(tree: Tree, word: string): string[] {
  const parts = word.split(">");
  if (parts.some((part) => !part.trim())) return [word];
  const known = trailOf(tree, word).map(({ name }) => name);
  return [...known, ...parts.slice(known.length)];
}
