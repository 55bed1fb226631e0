import { eq } from "drizzle-orm";
import type { Intent } from "@/lib/model/commands";
import { insert, type Plan, remove, update } from "@/lib/model/edits";
import { planAdoption } from "@/lib/model/ontologies/plan-adoption";
import { Counterparts } from "@/lib/model/ontologies/translate";
import type { AdoptionReport } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import type { AdoptionRow } from "@/lib/model/rows";
import { diff } from "@/lib/model/tags/diff";
import { languagesOf, treeInLanguage } from "@/lib/model/tags/languages";
import { cleanLanguage } from "@/lib/model/tags/vocabulary";
import { quoted } from "@/lib/model/words";
import { type Author, runCommand, type Ticket } from "@/lib/server/changes/run-command";
import type { Write } from "@/lib/server/changes/write";
import { inSnapshot, type Scope } from "@/lib/server/db/connection";
import { adoptions, taggings } from "@/lib/server/db/schema";
import { selectRows } from "@/lib/server/db/tables";
import { keepingSearches } from "@/lib/server/tags/saved-searches";
import { readTree } from "@/lib/server/tags/source";
import { releaseTaggings } from "@/lib/server/tags/taggings";
import { getOntology } from "./catalog";
import { cachedVersion } from "./versions";

export const adoptionOf = async (scope: Scope, ontologyId: string): Promise<AdoptionRow | undefined> =>
  (await selectRows(scope, "adoptions", eq(adoptions.id, ontologyId)))[0];

async function taggedTags({ db, treeId }: Scope): Promise<Set<string>> {
  const tagged = await db
    .selectDistinct({ id: taggings.tagId })
    .from(taggings)
    .where(eq(taggings.treeId, treeId));
  return new Set(tagged.map(({ id }) => id));
}

/** Moves the tree to an ontology's newest version, and takes in the branch that is asked for, if any. It only reads. */
export async function previewAdoption(
  scope: Scope,
  intent: Intent<"adopt">,
): Promise<Plan & { report: AdoptionReport }> {
  const { ontologyId, rootId = null, parentId = null } = intent;
  const { name, version } = await getOntology(scope.db, ontologyId, { drafts: false });
  if ((intent.version ?? version) !== version) {
    throw new Refusal(
      "stale",
      `Version ${version} of ${quoted(name)} has come out since. Look at what it changes first.`,
    );
  }
  const [mine, published, current] = [
    await readTree(scope),
    await cachedVersion(scope.db, { id: ontologyId, version }),
    await adoptionOf(scope, ontologyId),
  ];
  const language = cleanLanguage(
    intent.language === undefined ? (current?.language ?? null) : intent.language,
  );
  const newest = treeInLanguage(published, language);
  const base = treeInLanguage(
    await cachedVersion(scope.db, { id: ontologyId, version: current?.version ?? 0 }),
    current?.language ?? null,
  );
  const counterparts = new Counterparts(mine, ontologyId, new Set());
  const followed = (current?.branches ?? []).map((branch) => ({
    ...branch,
    parentId: counterparts.anchorOf(branch, base),
  }));
  const known = followed.find((branch) => branch.rootId === rootId);
  if (rootId && !known) newest.get(rootId);
  if (parentId) mine.get(parentId);
  const isUpdate = current !== undefined && intent.rootId === undefined && intent.parentId === undefined;
  // A branch that is followed already stays where it is, unless a parent is given.
  const asked = isUpdate ? undefined : (intent.parentId === undefined && known) || { rootId, parentId };
  const branches =
    asked && asked !== known ? [...followed.filter((branch) => branch !== known), asked] : followed;

  const { tree, survivors, report } = await planAdoption({
    ontologyId,
    mine,
    tagged: current ? await taggedTags(scope) : new Set(),
    from: { version: base, branches: followed },
    to: { version: newest, branches },
    restore: asked,
  });
  const adoption = { id: ontologyId, version, language, branches };
  const what = rootId ? `${quoted(newest.find(rootId)?.name ?? "")} from ${quoted(name)}` : quoted(name);
  return {
    summary:
      current && current.version !== version
        ? `Updated ${quoted(name)} to version ${version}`
        : isUpdate && language !== current.language
          ? `Changed the language of ${quoted(name)}`
          : `Adopted ${what}`,
    survivors,
    edits: [
      ...diff(mine, tree),
      ...(current ? update("adoptions", current, adoption) : [insert("adoptions", adoption)]),
    ],
    report: { version, languages: languagesOf(published), ...report },
  };
}

export async function adopt(write: Write, intent: Intent<"adopt">): Promise<AdoptionReport> {
  const plan = await previewAdoption(write, intent);
  await keepingSearches(write, plan, () => write.follow(plan));
  await releaseTaggings(write, plan);
  if (plan.survivors?.size) await handOnAdoptions(write, plan.survivors);
  return plan.report;
}

/** What was adopted under a tag that is merged away is then adopted under its survivor. */
export async function handOnAdoptions(write: Write, survivors: ReadonlyMap<string, string>): Promise<void> {
  const edits = (await selectRows(write, "adoptions")).flatMap((adoption) =>
    update("adoptions", adoption, {
      branches: adoption.branches.map((branch) => ({
        ...branch,
        parentId: survivors.get(branch.parentId ?? "") ?? branch.parentId,
      })),
    }),
  );
  await write.apply(edits);
}

/** The tags stay, as the user's own. They remember their origins, so adopting again finds them wherever they are. */
export async function unfollow(write: Write, { ontologyId }: Intent<"unfollow">): Promise<void> {
  const { name } = await getOntology(write.db, ontologyId, { drafts: false });
  const current = await adoptionOf(write, ontologyId);
  if (current)
    await write.follow({
      summary: `Stopped following ${quoted(name)}`,
      edits: [remove("adoptions", current)],
    });
}

export interface AdoptionJob {
  intent: Intent<"adopt">;
  ticket: Ticket | null;
  dryRun?: boolean | undefined;
}

export const runAdoption = (
  author: Author,
  { intent, ticket, dryRun }: AdoptionJob,
): Promise<AdoptionReport> =>
  dryRun
    ? inSnapshot(author, async (scope) => (await previewAdoption(scope, intent)).report)
    : runCommand(author, ticket, (write) => adopt(write, intent));
