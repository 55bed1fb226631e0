import { groupBy, present } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { combined, type Edit, type Plan, remove, update } from "@/lib/model/edits";
import { mergeFields } from "@/lib/model/fields";
import { nameKey, namesNotIn } from "@/lib/model/names";
import { inOrder } from "@/lib/model/order";
import { Refusal } from "@/lib/model/refusal";
import type { LinkRow, TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { synonymClaim, withClaims } from "./claims";
import { linkDiff } from "./diff";
import { cleanTag, shownSynonyms, TAG_FIELDS } from "./fields";
import { keysOf } from "./lookup";
import { handOnRelations } from "./plan-related";
import { checkLevels } from "./rules";
import type { TagSource } from "./tag-source";
import type { Tree } from "./tree";

interface Pair {
  loser: TagRow;
  survivor: TagRow;
}

/** A pair, with the survivor's children as they will stand. */
interface Family extends Pair {
  children: TagRow[];
}

/** Pairs same-named children in turn, a level at a time. */
async function findFamilies(source: TagSource, first: Pair): Promise<Family[]> {
  const families: Family[] = [];
  for (let pairs = [first]; pairs.length > 0;) {
    const parentIds = pairs.flatMap(({ loser, survivor }) => [loser.id, survivor.id]);
    const childrenOf = groupBy(await source.children(parentIds), (tag) => tag.parentId);
    const next: Pair[] = [];
    for (const { loser, survivor } of pairs) {
      const own = childrenOf.get(survivor.id) ?? [];
      const twins = new Map(
        own.filter((tag) => tag.id !== first.loser.id).map((tag) => [keysOf(tag).name, tag]),
      );
      const arriving: TagRow[] = [];
      for (const child of childrenOf.get(loser.id) ?? []) {
        const twin = twins.get(keysOf(child).name);
        if (twin) next.push({ loser: child, survivor: twin });
        else arriving.push(child);
      }
      // Merged into its own parent, a tag leaves its children in its place.
      const at = own.findIndex((tag) => tag.id === loser.id);
      const children =
        at < 0 ? [...own, ...arriving] : [...own.slice(0, at), ...arriving, ...own.slice(at + 1)];
      families.push({ loser, survivor, children: children.filter((tag) => tag.id !== first.loser.id) });
    }
    pairs = next;
  }
  return families;
}

function inherit({ loser, survivor }: Pair): Partial<TagRow> {
  const names = [loser.name, ...loser.synonyms];
  const replaces = [...loser.replaces, { id: loser.id, sourceId: loser.sourceId, name: loser.name }];
  // A synonym that the survivor shows stays shown.
  const hiddenSynonyms = namesNotIn(loser.hiddenSynonyms, shownSynonyms(survivor));
  const shared = names.filter((name) => keysOf(survivor).synonyms.includes(nameKey(name)));
  return {
    ...cleanTag(
      survivor.name,
      mergeFields(TAG_FIELDS, survivor, {
        ...loser,
        synonyms: names,
        hiddenSynonyms,
        replaces,
        sourceId: null,
      }),
    ),
    origins: [
      ...withClaims(survivor.origins, shared.map(synonymClaim)),
      ...loser.origins.map(({ ontologyId, upstreamId }) => ({
        ontologyId,
        upstreamId,
        joined: true as const,
      })),
    ],
  };
}

function tagEdits({ loser, survivor, children }: Family): Edit[] {
  const parentId = survivor.id;
  const ordered = inOrder(children, (tag) => tag.parentId === parentId);
  return [
    remove("tags", loser),
    ...children.flatMap((child, index) =>
      update("tags", child, { parentId, position: present(ordered[index]).position }),
    ),
    ...update("tags", survivor, inherit({ loser, survivor })),
  ];
}

/** Hands each link to the survivors, less those that would repeat a home parent or point back into a survivor. */
function linkEdits(
  links: readonly LinkRow[],
  before: Tree,
  after: Tree,
  survivors: Map<string, string>,
): Edit[] {
  const handedOn = links.flatMap((link) => {
    const tagId = survivors.get(link.tagId) ?? link.tagId;
    const parentId = survivors.get(link.parentId) ?? link.parentId;
    const inward = tagId === parentId || (tagId !== link.tagId && before.above([parentId]).has(tagId));
    return inward || after.get(tagId).parentId === parentId ? [] : [{ tagId, parentId }];
  });
  return linkDiff(links, handedOn);
}

const cycle = ({ loser, survivor }: Pair): Refusal =>
  new Refusal(
    "cycle",
    `${quoted(loser.name)} cannot merge into ${quoted(survivor.name)}: a tag would end up inside itself.`,
  );

export async function mergeTags(source: TagSource, { id, into }: Intent<"mergeTags">): Promise<Plan> {
  const lineage = await source.lineage([id, into]);
  const first = { loser: lineage.get(id), survivor: lineage.get(into) };
  if (id === into) throw new Refusal("invalid", "A tag cannot merge into itself.");
  if (lineage.above([into]).has(id)) throw cycle(first);
  const level = lineage.level(into);
  if (level > lineage.level(id)) checkLevels(level - 1 + (await source.height([id])));

  const families = await findFamilies(source, first);
  const survivors = new Map(families.map(({ loser, survivor }) => [loser.id, survivor.id]));
  const paired = [...survivors].flat();
  const links = await source.links(paired);
  const ends = links.flatMap((link) => [link.tagId, link.parentId]);
  const before = await source.lineage([...paired, ...ends]);

  const tags = combined([
    ...families.flatMap(tagEdits),
    ...(await handOnRelations(
      source,
      families.map(({ loser }) => loser),
      survivors,
    )),
  ]);
  const edits = [...tags, ...linkEdits(links, before, before.with(tags), survivors)];
  const after = before.with(edits);
  if (families.some(({ survivor }) => after.above([survivor.id]).has(survivor.id))) throw cycle(first);
  return {
    summary: `Merged ${quoted(first.loser.name)} into ${quoted(first.survivor.name)}`,
    edits,
    survivors,
  };
}
