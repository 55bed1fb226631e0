import { present } from "@/lib/model/collections";
import type { Intent, PathStep } from "@/lib/model/commands";
import { insert, NO_CHANGE, type Plan } from "@/lib/model/edits";
import { pickFields } from "@/lib/model/fields";
import { cleanName, nameKey } from "@/lib/model/names";
import { keysBetween } from "@/lib/model/order";
import { anchorOf } from "@/lib/model/place";
import { Refusal } from "@/lib/model/refusal";
import { newId, type TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { BLANK_TAG, cleanTag, TAG_FIELDS } from "./fields";
import { followPath, keysOf } from "./lookup";
import { printPath } from "./path-text";
import { relink } from "./plan-links";
import { placeUnder } from "./plan-move";
import { checkLevels, nameTaken, parentIn, whereIs } from "./rules";
import type { TagSource } from "./tag-source";

export const idInUse = (id: string): Refusal => new Refusal("invalid", `The id ${id} is in use already.`);

/** A new tag, keyed as an only child. */
const newTag = (intent: Intent<"createTag">): TagRow => ({
  id: intent.id,
  parentId: intent.parentId ?? null,
  position: present(keysBetween(undefined, undefined, 1)[0]),
  ...BLANK_TAG,
  ...cleanTag(
    intent.name,
    pickFields(TAG_FIELDS, {
      ...intent,
      synonyms: [...(intent.synonyms ?? []), ...(intent.hiddenSynonyms ?? [])],
    }),
  ),
});

export async function createTag(source: TagSource, intent: Intent<"createTag">): Promise<Plan> {
  const { id, place = "last", alsoUnder = [] } = intent;
  const tag = newTag(intent);
  const tree = await source.lineage(
    [id, tag.parentId, anchorOf(place), ...alsoUnder].filter((id) => id !== null),
  );
  if (tree.find(id)) throw idInUse(id);
  const parent = parentIn(tree, tag.parentId);
  checkLevels(tree.level(tag.parentId) + 1);
  const [holder] = await source.childrenNamed(tag.parentId, [keysOf(tag).name]);
  if (holder) throw nameTaken(holder, parent);

  const { keys, neighbours } = await placeUnder(source, tree, parent, [{ id, position: null }], place);
  return {
    summary: `Created ${quoted(tag.name)} ${whereIs(parent)}`,
    edits: [
      insert("tags", { ...tag, position: present(keys.get(id)) }),
      ...neighbours,
      ...relink(tree, tag, alsoUnder),
    ],
  };
}

/** Finds the tag at a path, and plans whatever is missing of it. */
export async function ensurePath(
  source: TagSource,
  path: readonly PathStep[],
): Promise<Plan & { id: string }> {
  checkLevels(path.length);
  const steps = path.map((step) => (typeof step === "string" ? { name: step } : step));
  const names = steps.map((step) => cleanName(step.name));
  const found = followPath(await source.lineageByKey(names.map(nameKey)), names);
  const parentId = found.at(-1)?.id;
  const [first, ...rest] = steps.slice(found.length);
  if (!first) return { ...NO_CHANGE, id: present(parentId) };

  let id = newId();
  const { edits } = await createTag(source, { ...first, id, parentId });
  for (const step of rest) {
    const tag = newTag({ ...step, id: newId(), parentId: id });
    edits.push(insert("tags", tag));
    id = tag.id;
  }
  return { summary: `Created ${quoted(printPath(names))}`, edits, id };
}
