import type { Intent } from "@/lib/model/commands";
import { combined, type Plan, update } from "@/lib/model/edits";
import { entriesNotIn, pickFields } from "@/lib/model/fields";
import { cleanName, cleanSynonyms, namesNotIn, sameName } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { cleanTag, TAG_FIELDS } from "./fields";
import { relink } from "./plan-links";
import { relate } from "./plan-related";
import { checkNamesFree, parentIn } from "./rules";
import type { TagSource } from "./tag-source";

/** Renaming a tag to one of its synonyms promotes it: the old name takes that synonym's place. */
export async function updateTag(source: TagSource, intent: Intent<"updateTag">): Promise<Plan> {
  const tree = await source.lineage([intent.id, ...(intent.alsoUnder ?? [])]);
  const tag = tree.get(intent.id);
  const name = cleanName(intent.name ?? tag.name);
  if (!sameName(name, tag.name))
    await checkNamesFree(source, [{ ...tag, name }], parentIn(tree, tag.parentId));

  const synonyms =
    intent.synonyms ?? tag.synonyms.map((synonym) => (sameName(synonym, name) ? tag.name : synonym));
  const fields = cleanTag(
    name,
    pickFields(TAG_FIELDS, { ...intent, synonyms: [...synonyms, ...(intent.hiddenSynonyms ?? [])] }, tag),
  );
  const relations = intent.related ? await relate(source, tag, intent.related) : [];
  return {
    summary: name === tag.name ? `Edited ${quoted(name)}` : `Renamed ${quoted(tag.name)} to ${quoted(name)}`,
    edits: combined([
      ...update("tags", tag, fields),
      ...relations,
      ...(intent.alsoUnder ? relink(tree, tag, intent.alsoUnder) : []),
    ]),
  };
}

export async function editSynonyms(source: TagSource, intent: Intent<"editSynonyms">): Promise<Plan> {
  const { id, add = [], remove = [] } = intent;
  const tag = (await source.lineage([id])).get(id);
  const kept = namesNotIn(tag.synonyms, remove);
  const synonyms = cleanSynonyms(tag.name, [...kept, ...add]);
  const words = [
    ...synonyms.slice(kept.length).map((synonym) => `added ${quoted(synonym)}`),
    ...namesNotIn(tag.synonyms, kept).map((synonym) => `removed ${quoted(synonym)}`),
  ];
  return {
    summary: `Synonyms of ${quoted(tag.name)}: ${words.length > 3 ? "edited" : words.join(", ")}`,
    edits: update("tags", tag, { synonyms, hiddenSynonyms: namesNotIn(tag.hiddenSynonyms, remove) }),
  };
}

export const DETAIL_LISTS = ["labels", "notes", "matches", "related"] as const;
export type Details = Pick<TagRow, (typeof DETAIL_LISTS)[number] | "language">;

/** An entry that replaces another takes its place. Entries that the command does not name stay, whoever has added them. */
export function withDetailsEdited<T extends Details>(
  tag: T,
  { language = tag.language, add, remove }: Intent<"editDetails">,
): T {
  const lists = DETAIL_LISTS.map((field) => {
    const [all, added = [], removed = []]: (unknown[] | undefined)[] = [
      tag[field],
      add?.[field],
      remove?.[field],
    ];
    const kept = entriesNotIn(all ?? [], removed);
    const at = all?.findIndex((entry, index) => entry !== kept[index]) ?? -1;
    return [field, kept.toSpliced(at < 0 ? kept.length : at, 0, ...entriesNotIn(added, kept))];
  });
  return { ...tag, language, ...(Object.fromEntries(lists) as object) };
}

/** The page cannot plan this, since it goes without these fields. */
export async function editDetails(source: TagSource, intent: Intent<"editDetails">): Promise<Plan> {
  const { id, language, labels, notes, matches, related } = withDetailsEdited(
    (await source.lineage([intent.id])).get(intent.id),
    intent,
  );
  return updateTag(source, { id, language, labels, notes, matches, related });
}
