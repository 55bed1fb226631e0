import { z } from "zod";
import { present } from "@/lib/model/collections";
import { findTags } from "@/lib/model/suggestions/find-tags";
import { tagInLanguage } from "@/lib/model/tags/languages";
import { Tree } from "@/lib/model/tags/tree";
import { cleanLanguage } from "@/lib/model/tags/vocabulary";
import { parseJson, validate } from "@/lib/model/validate";
import { readBytes } from "@/lib/server/http/body";
import { publicOrigin } from "@/lib/server/http/network";
import { jsonReply } from "@/lib/server/http/replies";
import { noSuchVocabulary, type PublicVersion, publicVersion } from "./vocabulary";

// The Reconciliation Service API 0.2, which OpenRefine speaks.

const MOST = { queries: 100, results: 50, text: 500 };
const CONCEPT = { id: "http://www.w3.org/2004/02/skos/core#Concept", name: "Concept" };

const batch = z
  .record(z.string(), z.object({ query: z.string().default(""), limit: z.coerce.number().min(0).nullish() }))
  .refine(
    (queries) => Object.keys(queries).length <= MOST.queries,
    `A batch can have ${MOST.queries} queries`,
  );

function manifest({ ontology, base }: PublicVersion, headers: Headers): object {
  const home = publicOrigin(headers) + base;
  return {
    versions: ["0.2"],
    name: ontology.name,
    identifierSpace: `${home}/tags/`,
    schemaSpace: "http://www.w3.org/2004/02/skos/core#",
    defaultTypes: [CONCEPT],
    view: { url: `${home}/tags/{{id}}` },
    suggest: { entity: { service_url: `${home}/reconcile`, service_path: "/suggest" } },
  };
}

async function candidates(
  tree: Tree,
  text: string,
  most: number,
  language: string | null,
): Promise<object[]> {
  const found = await findTags(tree, text.slice(0, MOST.text), most + 1);
  // A match is certain only where no other tag is called the same.
  const isCertain = (found[0]?.score ?? 0) >= 97 && present(found[0]).score > (found[1]?.score ?? 0);
  return found.slice(0, most).map(({ tag, score }, at) => ({
    id: tag.id,
    name: tagInLanguage(tag, language).name,
    description: tree
      .trail(tag.parentId)
      .map((above) => tagInLanguage(above, language).name)
      .join(" > "),
    score,
    match: isCertain && at === 0,
    type: [CONCEPT],
  }));
}

async function paramsOf(request: Request): Promise<URLSearchParams> {
  const { searchParams } = new URL(request.url);
  if (request.method !== "POST") return searchParams;
  const body = Buffer.from(await readBytes(request, "form")).toString();
  return new URLSearchParams([...searchParams, ...new URLSearchParams(body)]);
}

export async function reconcile(
  request: Request,
  slug: string,
  path: readonly string[] = [],
): Promise<Response> {
  const found = await publicVersion(slug, undefined);
  if (!found || !["", "suggest"].includes(path.join())) throw noSuchVocabulary();
  const params = await paramsOf(request);
  const language = cleanLanguage(params.get("lang"));

  if (path.length > 0) {
    const skip = Math.min(Math.max(Math.trunc(Number(params.get("cursor"))) || 0, 0), MOST.results);
    return jsonReply({
      result: (await candidates(found.tree, params.get("prefix") ?? "", skip + 10, language)).slice(skip),
    });
  }
  const queries = params.get("queries");
  if (queries === null) return jsonReply(manifest(found, request.headers));
  const results = [];
  for (const [key, { query, limit }] of Object.entries(validate(batch, parseJson(queries))))
    results.push([
      key,
      { result: await candidates(found.tree, query, Math.min(limit || 5, MOST.results), language) },
    ]);
  return jsonReply(Object.fromEntries(results));
}
