import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PublicHome, PublicSearch, PublicTag } from "@/components/ontologies/public-pages";
import { withParams } from "@/lib/client/http";
import { LIMITS } from "@/lib/model/limits";
import { CHILDREN_A_PAGE, linkTo, tagPage } from "@/lib/model/ontologies/tag-page";
import { findTags } from "@/lib/model/suggestions/find-tags";
import { languagesOf } from "@/lib/model/tags/languages";
import { appDb } from "@/lib/server/db/connection";
import { queryOf, type WithQuery } from "@/lib/server/http/page";
import { publicVersion, replacementOf } from "@/lib/server/http/public/vocabulary";
import { listVersions } from "@/lib/server/ontologies/versions";

export const metadata: Metadata = { robots: "index" };

const MOST_FOUND = 50;

/** `/v/SLUG`, then perhaps a version's number, then perhaps `tags/ID`. */
export default async function PublicPage(
  props: WithQuery & { params: Promise<{ slug: string; path?: string[] }> },
): Promise<ReactNode> {
  const { slug, path = [] } = await props.params;
  const [, version, tagId] =
    /^(?:\/(\d+))?(?:\/tags\/([\da-f-]{36}))?$/.exec(path.map((part) => `/${part}`).join("")) ?? notFound();
  const { ontology, number, tree, base } = (await publicVersion(slug, version)) ?? notFound();
  const { q = "", lang, skip: skipped } = await queryOf(props);
  const languages = languagesOf(tree);
  const language = languages.find((known) => known === lang) ?? null;
  const skip = Math.max(Math.trunc(Number(skipped)) || 0, 0);

  if (tagId && !tree.find(tagId))
    redirect(withParams(`${base}/tags/${(replacementOf(tree, tagId) ?? notFound()).id}`, { lang: language }));

  const site = { ontology, number, base, language, languages, tagId, q, skip };
  if (tagId) return <PublicTag site={site} page={tagPage(tree, tagId, language, skip)} />;
  if (q.trim()) {
    const found = (await findTags(tree, q.slice(0, LIMITS.name), MOST_FOUND)).map(({ tag, by }) => ({
      ...linkTo(tag, language),
      by,
      path: tree.trail(tag.parentId).map((above) => linkTo(above, language).name),
    }));
    return <PublicSearch site={site} found={found} />;
  }
  const roots = tree.children(null);
  return (
    <PublicHome
      site={site}
      roots={roots.slice(skip, skip + CHILDREN_A_PAGE).map((tag) => linkTo(tag, language))}
      rootCount={roots.length}
      versions={await listVersions(appDb(), ontology.id)}
    />
  );
}
