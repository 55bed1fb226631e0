import { present } from "@/lib/model/collections";
import { update } from "@/lib/model/edits";
import { namesNotIn } from "@/lib/model/names";
import { attempt, Refusal } from "@/lib/model/refusal";
import { TAG_DEFAULTS } from "@/lib/model/tags/fields";
import { mergeTags } from "@/lib/model/tags/plan-merge";
import { memorySource } from "@/lib/model/tags/tag-source";
import { Tree } from "@/lib/model/tags/tree";
import { ownDetails } from "./follow-fields";
import type { Sides } from "./three-way";

/** For each of the user's tags that the curator has merged away, the one that takes over. A tag that the user has made their own stays. */
export function replacementsFor({ mine, base, next }: Sides, version: Tree): Map<string, string> {
  const byUpstreamId = new Map([...base.values()].map((old) => [old.origins[0]?.upstreamId, old]));
  const pairs = [...next.values()].flatMap(({ id, origins }) =>
    version.get(present(origins[0]).upstreamId).replaces.flatMap((replaced) => {
      const old = byUpstreamId.get(replaced.id ?? "");
      const own = old && !next.has(old.id) && mine.find(old.id);
      const isAsItCame =
        own &&
        own.name === old.name &&
        own.parentId === old.parentId &&
        own.origins.length === 1 &&
        !own.origins[0]?.joined;
      return isAsItCame ? [[own.id, id] as const] : [];
    }),
  );
  return new Map(pairs);
}

/** Merges those tags in the updated tree. The survivor has the ontology's details already, so it gains only the user's. */
export async function mergeReplaced(
  updated: Tree,
  { base }: Sides,
  replacements: ReadonlyMap<string, string>,
): Promise<{ tree: Tree; survivors: Map<string, string> }> {
  let tree = updated;
  const survivors = new Map<string, string>();
  for (const [id, into] of [...replacements].reverse()) {
    const [loser, survivor] = [tree.find(id), tree.find(into)];
    if (!loser || !survivor) continue;
    const bare = tree.with(
      update("tags", loser, {
        ...TAG_DEFAULTS,
        origins: [],
        ...ownDetails(loser, present(base.get(id))),
        related: loser.related,
      }),
    );
    const plan = await attempt(() => mergeTags(memorySource(bare), { id, into }));
    if (plan instanceof Refusal) continue;
    tree = bare.with(plan.edits);
    const { synonyms } = tree.get(into);
    tree = tree.with(
      update("tags", tree.get(into), {
        origins: survivor.origins,
        replaces: survivor.replaces,
        synonyms: namesNotIn(synonyms, namesNotIn([loser.name], survivor.synonyms)),
      }),
    );
    for (const [gone, heir] of [...survivors]) survivors.set(gone, plan.survivors?.get(heir) ?? heir);
    for (const [gone, heir] of plan.survivors ?? []) survivors.set(gone, heir);
  }
  return { tree, survivors };
}
