import { Fragment, type ReactNode } from "react";
import { showPath } from "@/components/tags/tag-label";
import { buttonStyle } from "@/components/ui/button";
import { formatDay } from "@/components/ui/dates";
import { Badge, Note } from "@/components/ui/notices";
import { withParams } from "@/lib/client/http";
import { FORMATS, TAG_FORMATS } from "@/lib/model/files/formats";
import { CHILDREN_A_PAGE, type TagLink, type TagPage } from "@/lib/model/ontologies/tag-page";
import type { Ontology, VersionSummary } from "@/lib/model/ontologies/views";
import { languageName } from "@/lib/model/tags/languages";
import { counted, formatNumber, quoted } from "@/lib/model/words";
import { CodedName, Facts, type RenderLink, TagFacts, TagLinks } from "./tag-facts";

// Plain links and forms, so that all of it can be read with no script.

export interface Site {
  ontology: Pick<Ontology, "name" | "description" | "slug" | "version">;
  /** Of the version that is shown. */
  number: number;
  base: string;
  language: string | null;
  languages: string[];
  tagId: string | undefined;
  q: string;
  skip: number;
}

const linkIn = ({ base, language }: Site): RenderLink =>
  function TagAnchor(tag) {
    return (
      <a
        href={withParams(`${base}/tags/${tag.id}`, { lang: language })}
        className="text-accent hover:underline"
      >
        <CodedName {...tag} />
      </a>
    );
  };

const hereIn = ({ base, tagId }: Site): string => (tagId ? `${base}/tags/${tagId}` : base);

function PublicFrame({
  site,
  title,
  children,
}: {
  site: Site;
  title?: string;
  children: ReactNode;
}): ReactNode {
  const { ontology, number, base, language, languages, q } = site;
  return (
    <>
      <title>{title ? `${title} · ${ontology.name}` : ontology.name}</title>
      <header className="border-b bg-side">
        <div className="mx-auto flex max-w-4xl flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5">
          <a
            href={withParams(base, { lang: language })}
            className="content-center text-base font-semibold wrap-anywhere pointer-coarse:min-h-11"
          >
            {ontology.name}
          </a>
          <Badge>Version {number}</Badge>
          <form role="search" action={base} className="ml-auto flex gap-2 max-sm:w-full">
            <input
              type="search"
              name="q"
              aria-label="Find a tag"
              placeholder="A name or a code"
              defaultValue={q}
              className="field sm:w-64"
            />
            {language && <input type="hidden" name="lang" value={language} />}
            <button className={buttonStyle()}>Search</button>
          </form>
          {languages.length > 1 && (
            <nav aria-label="Language" className="flex w-full flex-wrap gap-x-3 text-xs">
              {languages.map((code) => (
                <a
                  key={code}
                  href={withParams(hereIn(site), { q: q || undefined, lang: code })}
                  hrefLang={code}
                  aria-current={code === (language ?? languages[0]) || undefined}
                  className="min-h-6 content-center text-accent hover:underline aria-[current]:font-semibold aria-[current]:text-ink pointer-coarse:min-h-11 pointer-coarse:min-w-11"
                >
                  {languageName(code)}
                </a>
              ))}
            </nav>
          )}
        </div>
      </header>
      <main className="mx-auto grid max-w-4xl grid-cols-1 gap-6 px-4 pt-6 pb-16 wrap-anywhere">
        {number < ontology.version && (
          <Note>
            This is an earlier version.{" "}
            <a
              href={withParams(hereIn({ ...site, base: `/v/${ontology.slug}` }), { lang: language })}
              className="link"
            >
              See version {ontology.version}
            </a>
            .
          </Note>
        )}
        {children}
      </main>
    </>
  );
}

const NextTags = ({ site, count }: { site: Site; count: number }): ReactNode =>
  site.skip + CHILDREN_A_PAGE < count && (
    <a
      href={withParams(hereIn(site), { lang: site.language, skip: site.skip + CHILDREN_A_PAGE })}
      className="link"
    >
      The next of {formatNumber(count)}
    </a>
  );

export const PublicTag = ({ site, page }: { site: Site; page: TagPage }): ReactNode => (
  <PublicFrame site={site} title={page.tag.name}>
    <TagFacts page={page} link={linkIn(site)} more={<NextTags site={site} count={page.childCount} />} />
  </PublicFrame>
);

export const PublicSearch = ({
  site,
  found,
}: {
  site: Site;
  found: (TagLink & { by: string | undefined; path: string[] })[];
}): ReactNode => (
  <PublicFrame site={site} title={site.q}>
    <h1 className="text-xl font-semibold">Tags for {quoted(site.q)}</h1>
    {found.length === 0 && (
      <p className="text-muted">No name, synonym or code is like that, in any language. Try a part of it.</p>
    )}
    <ul className="grid grid-cols-1 gap-2.5 empty:hidden">
      {found.map(({ by, path, ...tag }) => (
        <li key={tag.id}>
          {linkIn(site)(tag)}{" "}
          {by && ![tag.name, tag.code].includes(by) && <span className="text-muted">← {by}</span>}
          <p className="text-xs text-muted">{showPath(path)}</p>
        </li>
      ))}
    </ul>
  </PublicFrame>
);

interface HomeProps {
  site: Site;
  roots: TagLink[];
  rootCount: number;
  versions: VersionSummary[];
}

export function PublicHome({ site, roots, rootCount, versions }: HomeProps): ReactNode {
  const { name, description, slug } = site.ontology;
  const downloads = TAG_FORMATS.map((format, index) => (
    <Fragment key={format}>
      {index > 0 && " · "}
      <a
        href={withParams(`/v/${slug}/download`, { format, version: site.number, lang: site.language })}
        rel="nofollow"
        className="link"
      >
        {FORMATS[format].label}
      </a>
    </Fragment>
  ));
  const history = versions.slice(0, 50).map(({ number, note, tagCount, publishedAt }) => (
    <p key={number}>
      <a href={`/v/${slug}/${number}`} className="link">
        Version {number}
      </a>{" "}
      <span className="text-muted">
        {[formatDay(publishedAt, "UTC"), counted(tagCount, "tag"), note].filter(Boolean).join(" · ")}
      </span>
    </p>
  ));
  return (
    <PublicFrame site={site}>
      <div>
        <h1 className="text-xl font-semibold">{name}</h1>
        <p className="mt-1.5 whitespace-pre-wrap empty:hidden">{description}</p>
      </div>
      <Facts
        facts={[
          [
            "Top tags",
            <Fragment key="roots">
              <TagLinks tags={roots} link={linkIn(site)} />
              <NextTags site={site} count={rootCount} />
            </Fragment>,
          ],
          ["Download", downloads],
          [
            "OpenRefine",
            <Fragment key="service">
              Add{" "}
              <a href={`/v/${slug}/reconcile`} className="link">
                this address
              </a>{" "}
              as a reconciliation service.
            </Fragment>,
          ],
          ["Versions", history],
        ]}
      />
    </PublicFrame>
  );
}
