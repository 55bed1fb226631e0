import { LRUCache } from "lru-cache";
import { and, desc, eq } from "drizzle-orm";
import { LIMITS } from "@/lib/model/limits";
import { checkText } from "@/lib/model/names";
import { differencesOf } from "@/lib/model/ontologies/differences";
import type { Ontology, Review } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import { TAG_DEFAULTS } from "@/lib/model/tags/fields";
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
    version.content.tags.map((tag) => ({ ...TAG_DEFAULTS, ...tag })),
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

export async function review(draft: Scope): Promise<Review> {
  const { db, treeId } = draft;
  const ontology = await getOntology(db, treeId, { drafts: true });
  const tree = await readTree(draft);
  const { number, note, tagCount, publishedAt, ontologyId } = ontologyVersions;
  const differences = differencesOf(await readVersion(db, treeId, ontology.version), tree);
  return {
    ...differences,
    changed: Object.values(differences).some((paths) => paths.length > 0),
    revision: (await readTreeState(draft)).revision,
    lackDescriptions: lackingDescriptions(ontology, tree),
    versions: await db
      .select({ number, note, tagCount, publishedAt })
      .from(ontologyVersions)
      .where(eq(ontologyId, treeId))
      .orderBy(desc(number)),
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
