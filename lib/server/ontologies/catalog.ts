import { and, eq, gt, sql, type SQL } from "drizzle-orm";
import { unique } from "@/lib/model/collections";
import { cleanName, nameKey } from "@/lib/model/names";
import type { Ontology, OntologyFields } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import { wordsOf } from "@/lib/model/search/words";
import { cleanDescription } from "@/lib/model/tags/fields";
import { quoted } from "@/lib/model/words";
import type { Db } from "@/lib/server/db/connection";
import { lockTask } from "@/lib/server/db/locks";
import { ontologies, ontologyVersions } from "@/lib/server/db/schema";
import { createTree, deleteTree } from "@/lib/server/db/trees";

/** Only admins see an ontology that has never been published. */
export interface Visibility {
  drafts: boolean;
}

export function listOntologies(db: Db, { drafts }: Visibility, where?: SQL): Promise<Ontology[]> {
  const { id, name, description, requireDescriptions, requiredChecks, slug, version } = ontologies;
  return db
    .select({
      ...{
        id,
        name,
        description,
        requireDescriptions,
        requiredChecks,
        slug,
        public: ontologies.public,
        version,
      },
      tagCount: sql<number>`coalesce(${ontologyVersions.tagCount}, 0)`,
      note: sql<string>`coalesce(${ontologyVersions.note}, '')`,
      followers: sql<number>`(select count(*)::int from adoptions where adoptions.id = ontologies.id)`,
    })
    .from(ontologies)
    .leftJoin(
      ontologyVersions,
      and(eq(ontologyVersions.ontologyId, id), eq(ontologyVersions.number, version)),
    )
    .where(and(drafts ? undefined : gt(version, 0), where))
    .orderBy(ontologies.nameKey);
}

export async function getOntology(db: Db, id: string, visibility: Visibility): Promise<Ontology> {
  const [found] = await listOntologies(db, visibility, eq(ontologies.id, id));
  if (!found) throw new Refusal("not_found", "That ontology does not exist, or has not been published.");
  return found;
}

export async function ontologyNamed(db: Db, name: string): Promise<Ontology | undefined> {
  return (await listOntologies(db, { drafts: true }, eq(ontologies.nameKey, nameKey(cleanName(name)))))[0];
}

/** One that anyone may read. */
export async function publicOntology(db: Db, slug: string): Promise<Ontology | undefined> {
  if (!SLUG.test(slug)) return undefined;
  return (
    await listOntologies(db, { drafts: false }, and(eq(ontologies.slug, slug), eq(ontologies.public, true)))
  )[0];
}

const SLUG = /^(?=.{1,60}$)[a-z\d]+(-[a-z\d]+)*$/;

/** A public ontology that has been given none gets one from its name. */
async function freeSlug(tx: Db, id: string, fields: OntologyFields): Promise<string | null> {
  const fromName = wordsOf(fields.name)
    .match(/[a-z\d]+/g)
    ?.join("-")
    .slice(0, 60)
    .replace(/-$/, "");
  const slug = fields.slug || (fields.public ? (fromName ?? id.slice(-8)) : null);
  if (slug === null) return null;
  if (!SLUG.test(slug))
    throw new Refusal(
      "invalid",
      `The address ${quoted(slug)} can have 60 small letters, digits and hyphens between them.`,
    );
  const [holder] = await listOntologies(tx, { drafts: true }, eq(ontologies.slug, slug));
  if (holder && holder.id !== id)
    throw new Refusal("name_taken", `${quoted(holder.name)} has the address ${quoted(slug)} already.`);
  return slug;
}

async function checked(
  tx: Db,
  id: string,
  fields: OntologyFields,
): Promise<Omit<typeof ontologies.$inferInsert, "id">> {
  await lockTask(tx, "ontologies");
  const holder = await ontologyNamed(tx, fields.name);
  if (holder && holder.id !== id)
    throw new Refusal("name_taken", `There is already an ontology named ${quoted(holder.name)}.`);
  return {
    name: cleanName(fields.name),
    nameKey: nameKey(fields.name),
    description: cleanDescription(fields.description ?? ""),
    requireDescriptions: fields.requireDescriptions ?? false,
    requiredChecks: unique(fields.requiredChecks ?? []),
    slug: await freeSlug(tx, id, fields),
    public: fields.public ?? false,
  };
}

export async function createOntology(tx: Db, fields: OntologyFields): Promise<Ontology> {
  const id = await createTree(tx);
  await tx.insert(ontologies).values({ id, ...(await checked(tx, id, fields)) });
  return getOntology(tx, id, { drafts: true });
}

export async function updateOntology(tx: Db, id: string, fields: Partial<OntologyFields>): Promise<Ontology> {
  const current = await getOntology(tx, id, { drafts: true });
  await tx
    .update(ontologies)
    .set(await checked(tx, id, { ...current, ...fields }))
    .where(eq(ontologies.id, id));
  return getOntology(tx, id, { drafts: true });
}

/** No user's tree is touched: their tags simply stop having anything to follow. */
export async function deleteOntology(tx: Db, id: string): Promise<void> {
  await deleteTree(tx, (await getOntology(tx, id, { drafts: true })).id);
}
