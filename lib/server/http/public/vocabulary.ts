import { z } from "zod";
import { FORMATS, TAG_FORMATS } from "@/lib/model/files/formats";
import type { Ontology } from "@/lib/model/ontologies/views";
import { paced } from "@/lib/model/paced";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";
import { id } from "@/lib/model/shapes";
import { treeInLanguage } from "@/lib/model/tags/languages";
import { Tree } from "@/lib/model/tags/tree";
import { cleanLanguage } from "@/lib/model/tags/vocabulary";
import { validate } from "@/lib/model/validate";
import { appDb } from "@/lib/server/db/connection";
import { explain } from "@/lib/server/db/errors";
import { outlineOfTags } from "@/lib/server/files/export";
import { attachment, problemReply, streamReply } from "@/lib/server/http/replies";
import { publicOntology } from "@/lib/server/ontologies/catalog";
import { cachedVersion } from "@/lib/server/ontologies/versions";

/** A published version of a public ontology, as a visitor has asked for it. */
export interface PublicVersion {
  ontology: Ontology;
  number: number;
  tree: Tree;
  /** The address of its first page, which names the version only if the visitor did. */
  base: string;
}

/** Undefined for anything that is not public, so that it cannot be told from what does not exist. */
export async function publicVersion(
  slug: string,
  version: string | undefined,
): Promise<PublicVersion | undefined> {
  const ontology = await publicOntology(appDb(), slug);
  const number =
    version === undefined ? ontology?.version : /^[1-9]\d{0,8}$/.test(version) && Number(version);
  if (!ontology || !number || number > ontology.version) return undefined;
  return {
    ontology,
    number,
    tree: await cachedVersion(appDb(), ontology, number),
    base: version ? `/v/${slug}/${number}` : `/v/${slug}`,
  };
}

export const noSuchVocabulary = (): Refusal =>
  new Refusal("not_found", "There is no public ontology, or no such version, at this address.");

/** Anyone's page may read these, since no cookie opens anything here. */
export async function forAnyone(answer: () => Promise<Response>): Promise<Response> {
  const reply = await answer().catch((error: unknown) => problemReply(explain(error)));
  reply.headers.set("access-control-allow-origin", "*");
  reply.headers.set("access-control-allow-methods", "GET, POST");
  reply.headers.set("access-control-allow-headers", "*");
  return reply;
}

const downloadQuery = z.object({
  format: z.enum(TAG_FORMATS).default("skos"),
  version: z.string().optional(),
  lang: z.string().optional(),
  tag: id.optional(),
  inline: z.string().optional(),
});

export async function download(request: Request, slug: string): Promise<Response> {
  const query = validate(downloadQuery, Object.fromEntries(new URL(request.url).searchParams));
  const found = await publicVersion(slug, query.version);
  if (!found) throw noSuchVocabulary();
  const tree = treeInLanguage(found.tree, cleanLanguage(query.lang ?? null));
  const root =
    query.tag === undefined
      ? undefined
      : (tree.find(query.tag) ?? replacementOf(tree, query.tag) ?? tree.get(query.tag));
  // One concept comes with those that it names, so that its links lead somewhere.
  const wanted = root && new Set([root.id, ...root.related, ...tree.subTags(root.id)]);
  const shown = wanted && new Set([...wanted, ...tree.above(wanted)]);
  const tags = tree.descendants(null).filter(({ id }) => shown?.has(id) ?? true);

  const { writeOutline } = await import("@/lib/formats/write");
  const { mediaType, extension } = FORMATS[query.format];
  return streamReply(paced(writeOutline(outlineOfTags(tree, tags), query.format)), {
    "content-type": `${mediaType}; charset=utf-8`,
    vary: "accept",
    ...(query.inline === undefined && {
      "content-disposition": attachment(`${slug}-${found.number}.${extension}`),
    }),
  });
}

export const replacementOf = (tree: Tree, id: string): TagRow | undefined =>
  [...tree.tags()].find(({ replaces }) => replaces.some((gone) => gone.id === id));
