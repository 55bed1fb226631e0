import { chunks, present, unique } from "@/lib/model/collections";
import { paced } from "@/lib/model/paced";
import type { TagRow } from "@/lib/model/rows";
import { wordsOf } from "@/lib/model/search/words";
import { allTexts } from "@/lib/model/tags/languages";
import { Tree } from "@/lib/model/tags/tree";
import type { Label } from "@/lib/model/tags/vocabulary";
import { type Indexed, TermIndex } from "./term-index";
import { termsOfWords, wordsIn } from "./terms";

export interface FoundTag {
  tag: TagRow;
  /** From 0 to 100, which is for the very name or code. */
  score: number;
  /** The label or code that matched, unless it is a hidden one. */
  by: string | undefined;
}

interface Entry extends Indexed {
  tag: TagRow;
  label: Label;
  folded: string;
}

const indexes = new WeakMap<Tree, Promise<{ index: TermIndex<Entry>; entries: Entry[] }>>();

async function indexOf(tree: Tree): Promise<{ index: TermIndex<Entry>; entries: Entry[] }> {
  const index = new TermIndex<Entry>();
  for await (const tag of paced(tree.tags())) {
    const code: Label[] = tag.code ? [{ role: "name", text: tag.code, language: null }] : [];
    for (const [at, label] of [...allTexts(tag).labels, ...code].entries())
      index.put({
        id: `${tag.id} ${at}`,
        tag,
        label,
        folded: wordsOf(label.text),
        terms: termsOfWords(wordsIn(label.text)),
      });
  }
  return { index, entries: [...index.entries.values()] };
}

/** The tags of a published version that some text may mean, by any label or code, the best first. */
export async function findTags(tree: Tree, text: string, most: number): Promise<FoundTag[]> {
  if (!indexes.has(tree)) indexes.set(tree, indexOf(tree));
  const { index, entries } = await present(indexes.get(tree));
  const [folded, words] = [wordsOf(text), wordsIn(text)];
  if (!folded) return [];

  const scores = new Map(
    index.nearest(termsOfWords(words), 2 * most).map(([entry, similarity]) => [entry, 85 * similarity]),
  );
  for await (const some of paced(chunks(entries, 5000))) {
    for (const entry of some) {
      const at = entry.folded.indexOf(folded);
      if (at < 0) continue;
      const score =
        entry.folded === folded ? 100 : (at === 0 ? 60 : 45) + (30 * folded.length) / entry.folded.length;
      scores.set(entry, Math.max(score, scores.get(entry) ?? 0));
    }
  }
  const found = [...scores].map(([{ tag, label }, score]) => ({
    tag,
    score: Math.round(score) - (label.role === "name" ? 0 : 3),
    by: label.role === "hidden" ? undefined : label.text,
  }));
  return unique(
    found.sort((a, b) => b.score - a.score),
    ({ tag }) => tag,
  ).slice(0, most);
}
