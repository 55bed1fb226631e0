import { cookies, headers } from "next/headers";
import { z } from "zod";
import { idsOf } from "@/lib/model/collections";
import { type FirstRender, type Looks, looksCookie, treeKey } from "@/lib/model/first-render";
import { tagPage } from "@/lib/model/ontologies/tag-page";
import type { Ontology } from "@/lib/model/ontologies/views";
import { PAGE_USER_HEADER } from "@/lib/model/protocol";
import { attempt, Refusal } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { packTags } from "@/lib/model/tags/packing";
import { rowsInView } from "@/lib/model/tags/rows-in-view";
import { memorySource } from "@/lib/model/tags/tag-source";
import { validate } from "@/lib/model/validate";
import { listingOf, type Where } from "@/lib/model/where";
import type { User } from "@/lib/server/accounts/users";
import { readSnapshot, readTreeState } from "@/lib/server/changes/snapshot";
import { appDb, type Db, inSnapshot } from "@/lib/server/db/connection";
import { listingPage } from "@/lib/server/items/did-you-mean";
import { listOntologies } from "@/lib/server/ontologies/catalog";
import { cachedVersion } from "@/lib/server/ontologies/versions";
import { databaseSource } from "@/lib/server/tags/source";
import { listing } from "./api/items";

const looksShape = z.object({
  openness: z.object({ all: z.boolean(), byHand: z.record(z.string(), z.boolean()) }),
  sidebarWidth: z.number().optional(),
  compact: z.boolean().optional(),
  timeZone: z
    .string()
    .refine((timeZone) => new Intl.DateTimeFormat("en", { timeZone }))
    .optional(),
});

async function looksOf(key: string): Promise<Looks> {
  try {
    return looksShape.parse(JSON.parse((await cookies()).get(looksCookie(key))?.value ?? ""));
  } catch {
    return { openness: { all: false, byHand: {} } };
  }
}

/** What the page is about, beside the user's own tree. With nothing, it has no tree in view. */
interface Subject {
  where?: Where;
  draft?: Ontology;
  published?: Ontology;
}

async function publishedPart(
  db: Db,
  { id, version }: Ontology,
  chosen: string | undefined,
  { openness }: Looks,
): Promise<Pick<FirstRender, "tree" | "version">> {
  const whole = await cachedVersion(db, { id, version });
  const rows = await rowsInView(memorySource(whole), chosen, openness);
  const ids = new Set([...idsOf(rows), ...whole.above(idsOf(rows))]);
  return {
    tree: { rows, size: whole.size },
    version: {
      tags: packTags([...ids].map((id) => whole.get(id))),
      links: whole.links.filter((link) => ids.has(link.tagId)),
      page: chosen && whole.find(chosen) ? tagPage(whole, chosen) : undefined,
    },
  };
}

/** Reads what is in view, and no more, so that the page's size does not grow with the tree. */
export async function readFirstRender(
  user: User,
  { where, draft, published }: Subject = {},
): Promise<FirstRender | undefined> {
  // A page that is open already has the user's tree, or is loading it.
  if ((await headers()).has(PAGE_USER_HEADER) && !draft && !published) return undefined;
  const looks = await looksOf(published ? `published:${published.id}` : treeKey(user.id, draft?.id));
  const chosen = id.safeParse(where?.tag).data;

  return inSnapshot({ db: appDb(), treeId: draft?.id ?? user.treeId }, async (scope) => {
    const source = databaseSource(scope);
    const rows = where && !published ? await rowsInView(source, chosen, looks.openness) : [];
    // The browser asks again for a listing that is refused, and shows the reason.
    const page =
      where &&
      !where.map &&
      !where.tidy &&
      !draft &&
      !published &&
      (await attempt(() => listingPage(scope, validate(listing, listingOf(where)))));
    const items = page && !(page instanceof Refusal) ? { where, page } : undefined;
    const part = await source.lineage([
      ...idsOf(rows),
      ...(items?.page.cards.flatMap((card) => card.tagIds) ?? []),
    ]);
    return {
      snapshot: await readSnapshot(scope, part),
      tree: { rows, size: (await readTreeState(scope)).tagCount },
      items,
      ontologies: await listOntologies(scope.db, { drafts: user.isAdmin }),
      looks,
      ...(published && (await publishedPart(scope.db, published, chosen, looks))),
    };
  });
}
