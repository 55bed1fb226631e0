import { and, desc, eq, sql } from "drizzle-orm";
import type { Command } from "@/lib/model/commands";
import { LIMITS } from "@/lib/model/limits";
import { checkText } from "@/lib/model/names";
import { acceptance, proposedTag } from "@/lib/model/ontologies/proposed-tag";
import type { TagProposal } from "@/lib/model/ontologies/views";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { treeInLanguage } from "@/lib/model/tags/languages";
import { Write } from "@/lib/server/changes/write";
import type { Db, Scope } from "@/lib/server/db/connection";
import { proposals, users } from "@/lib/server/db/schema";
import { databaseSource } from "@/lib/server/tags/source";
import { adoptionOf } from "./adoption";
import { getOntology } from "./catalog";
import { cachedVersion } from "./versions";

const viewOf = (
  {
    content: { tagId, name, changes },
    ...row
  }: Pick<typeof proposals.$inferSelect, "id" | "content" | "note" | "status" | "answer" | "createdAt">,
  author: string,
): TagProposal => {
  const { id, note, status, answer, createdAt } = row;
  return { id, tagId, name, changes, note, author, status, answer, createdAt };
};

/** The open ones first, and then the newest. With a user, only theirs. */
export async function listProposals(
  db: Db,
  ontologyId: string,
  userId?: string,
  id?: string,
): Promise<TagProposal[]> {
  const found = await db
    .select({ row: proposals, email: users.email })
    .from(proposals)
    .innerJoin(users, eq(users.id, proposals.userId))
    .where(
      and(
        eq(proposals.ontologyId, ontologyId),
        userId ? eq(proposals.userId, userId) : undefined,
        id ? eq(proposals.id, id) : undefined,
      ),
    )
    .orderBy(sql`status <> 'open'`, desc(proposals.createdAt))
    .limit(1000);
  return found.map(({ row, email }) => viewOf(row, email));
}

export async function propose(
  scope: Scope,
  user: { id: string; email: string },
  ontologyId: string,
  { tagId, note = "", dryRun }: { tagId: string; note?: string; dryRun?: boolean },
): Promise<TagProposal> {
  const { db } = scope;
  const [ontology, adoption] = [
    await getOntology(db, ontologyId, { drafts: false }),
    await adoptionOf(scope, ontologyId),
  ];
  const language = adoption?.language ?? null;
  const followed = treeInLanguage(await cachedVersion(db, ontology, adoption?.version), language);
  const content = proposedTag(await databaseSource(scope).lineage([tagId]), tagId, followed, {
    id: ontologyId,
    language,
  });

  if (
    (await db.$count(proposals, and(eq(proposals.userId, user.id), eq(proposals.status, "open")))) >=
    LIMITS.openProposals
  )
    throw new Refusal(
      "too_large",
      `You have ${LIMITS.openProposals} proposals waiting. Send more once some have been answered.`,
    );
  const row = {
    id: newId(),
    content,
    note: checkText(note, "note", LIMITS.description),
    status: "open" as const,
    answer: "",
    createdAt: new Date().toISOString(),
  };
  if (!dryRun) await db.insert(proposals).values({ ...row, ontologyId, userId: user.id });
  return viewOf(row, user.email);
}

/** Answers a proposal, under the draft's lock. Returns the commands that an accepted one needs. */
export async function decide(
  draft: Write,
  id: string,
  { status, answer = "" }: { status: "accepted" | "declined"; answer?: string },
): Promise<Command[]> {
  const isIt = and(eq(proposals.ontologyId, draft.treeId), eq(proposals.id, id));
  const [found] = await draft.db.select().from(proposals).where(isIt);
  if (!found) throw new Refusal("not_found", "That proposal does not exist.");
  if (found.status !== "open") throw new Refusal("stale", `That proposal has been ${found.status} already.`);
  await draft.db
    .update(proposals)
    .set({ status, answer: checkText(answer, "answer", LIMITS.description) })
    .where(isIt);
  const { tagId, after } = found.content;
  return status === "accepted"
    ? acceptance(
        await databaseSource(draft).lineage([tagId, after.parentId].filter((known) => known != null)),
        found.content,
      )
    : [];
}
