import type { Intent } from "@/lib/model/commands";
import { update, type Plan } from "@/lib/model/edits";
import { pickFields } from "@/lib/model/fields";
import { cleanName, cleanSynonyms, namesNotIn, sameName } from "@/lib/model/names";
import { quoted } from "@/lib/model/words";
import { cleanTag, TAG_FIELDS } from "./fields";
import { relink } from "./plan-links";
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
  const fields = cleanTag(name, pickFields(TAG_FIELDS, { ...intent, synonyms }, tag));
  return {
    summary: name === tag.name ? `Edited ${quoted(name)}` : `Renamed ${quoted(tag.name)} to ${quoted(name)}`,
    edits: [...update("tags", tag, fields), ...(intent.alsoUnder ? relink(tree, tag, intent.alsoUnder) : [])],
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
    edits: update("tags", tag, { synonyms }),
  };
}
