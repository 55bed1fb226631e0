import { and, desc, eq } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { groupBy, present, unique } from "@/lib/model/collections";
import { LIMITS } from "@/lib/model/limits";
import { checkText } from "@/lib/model/names";
import { type Check, runChecks } from "@/lib/model/ontologies/checks";
import { differencesOf } from "@/lib/model/ontologies/differences";
import type { Ontology, Review, VersionSummary } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import { BLANK_TAG } from "@/lib/model/tags/fields";
import { printPaths } from "@/lib/model/tags/path-text";
import { Tree } from "@/lib/model/tags/tree";
import { counted } from "@/lib/model/words";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { type Db, perProcess, type Scope } from "@/lib/server/db/connection";
import { ontologies, ontologyVersions } from "@/lib/server/db/schema";
import { readTree } from "@/lib/server/tags/source";
import { getOntology } from "./catalog";

/** Version 0 is the empty tree that every ontology, and every adoption, starts from. */
export async function readVersion(db: Db, ontologyId: string, number: number): Promise<Tree> {
  if (number === 0) return Tree.of([]);
  const [version] = await db
    .select({ content: ontologyVersions.content })
    .from(ontologyVersions)
    .where(and(eq(ontologyVersions.ontologyId, ontologyId), eq(ontologyVersions.number, number)));
  if (!version) throw new Refusal("not_found", `That ontology has no version ${number}.`);
  return Tree.of(
    version.content.tags.map((tag) => ({ ...BLANK_TAG, ...tag })),
    version.content.links,
  );
}

/** The same, from memory where it can be, since a version never changes. The caller has seen that the ontology exists. */
export async function cachedVersion(
  db: Db,
  ontology: Pick<Ontology, "id" | "version">,
  number = ontology.version,
): Promise<Tree> {
  const cache = perProcess(
    "versions",
    () =>
      new LRUCache<string, Tree>({
        maxSize: LIMITS.tags + 1,
        sizeCalculation: (tree) => tree.size + 1,
        ttl: 3_600_000,
        ttlAutopurge: true,
      }),
  );
  const key = `${ontology.id} ${number}`;
  const tree = cache.get(key) ?? (await readVersion(db, ontology.id, number));
  cache.set(key, tree);
  return tree;
}

const lackingDescriptions = ({ requireDescriptions }: Ontology, draft: Tree): string[][] =>
  requireDescriptions
    ? draft.descendants(null).flatMap((tag) => (tag.description.trim() ? [] : [draft.path(tag.id)]))
    : [];

const requiredOf = ({ requiredChecks, requireDescriptions }: Ontology): Check[] =>
  unique([...requiredChecks, ...(requireDescriptions ? (["missing-description"] as const) : [])]);

export function listVersions(db: Db, ontologyId: string): Promise<VersionSummary[]> {
  const { number, note, tagCount, publishedAt } = ontologyVersions;
  return db
    .select({ number, note, tagCount, publishedAt })
    .from(ontologyVersions)
    .where(eq(ontologyVersions.ontologyId, ontologyId))
    .orderBy(desc(number));
}

export async function review(draft: Scope): Promise<Review> {
  const { db, treeId } = draft;
  const ontology = await getOntology(db, treeId, { drafts: true });
  const tree = await readTree(draft);

  const differences = differencesOf(await cachedVersion(db, ontology), tree);
  return {
    ...differences,
    changed: Object.values(differences).some((paths) => paths.length > 0),
    revision: (await readTreeState(draft)).revision,
    lackDescriptions: lackingDescriptions(ontology, tree),
    checks: [...groupBy(runChecks(tree), ({ check }) => check)].map(([check, { length }]) => ({
      check,
      count: length,
      required: requiredOf(ontology).includes(check),
    })),
    versions: await listVersions(db, treeId),
  };
}

/** Needs the draft's lock. Returns the new version's number. */
export async function publish(
  draft: Scope,
  { note = "", revision }: { note?: string; revision?: number },
): Promise<number> {
  const { db, treeId } = draft;
  const ontology = await getOntology(db, treeId, { drafts: true });
  if (revision !== undefined && revision !== (await readTreeState(draft)).revision) {
    throw new Refusal("stale", "The draft has changed since it was reviewed. Look at it again.");
  }
  const tree = await readTree(draft);
  const paths = lackingDescriptions(ontology, tree);
  if (paths.length > 0) {
    const detail = `This ontology requires descriptions. They are missing from ${counted(paths.length, "tag")}: ${printPaths(paths)}`;
    throw new Refusal("invalid", detail, { paths });
  }

  const [finding, ...more] = runChecks(tree, ontology.requiredChecks);
  if (finding) {
    const detail = `This ontology requires a check that has ${counted(more.length + 1, "finding")}. ${finding.detail}`;
    throw new Refusal("invalid", detail, {
      paths: [finding, ...more].map(({ ids }) => tree.path(present(ids[0]))),
    });
  }
  const number = ontology.version + 1;
  await db.insert(ontologyVersions).values({
    ontologyId: treeId,
    number,
    note: checkText(note, "note", LIMITS.description),
    tagCount: tree.size,
    content: { tags: tree.descendants(null), links: [...tree.links] },
  });
  await db.update(ontologies).set({ version: number }).where(eq(ontologies.id, treeId));
  return number;
}
