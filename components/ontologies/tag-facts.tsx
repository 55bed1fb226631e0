import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { groupBy } from "@/lib/model/collections";
import { webUrl } from "@/lib/model/items/address";
import type { TagLink, TagPage } from "@/lib/model/ontologies/tag-page";
import { shownSynonyms } from "@/lib/model/tags/fields";
import { languageName } from "@/lib/model/tags/languages";
import { type InLanguage, MATCH_WORDS, NOTE_TYPES, NOTE_WORDS } from "@/lib/model/tags/vocabulary";

// No hooks and no handlers, so that the public pages can render it with no script.

export type RenderLink = (tag: TagLink) => ReactNode;

export const CodedName = ({ name, code }: TagLink): ReactNode => (
  <>
    {code && <span className="text-xs text-muted tabular-nums">{code} </span>}
    {name}
  </>
);

export const TagLinks = ({ tags, link }: { tags: readonly TagLink[]; link: RenderLink }): ReactNode => (
  <ul className={clsx(tags.length > 8 && "gap-x-6 sm:columns-2")}>
    {tags.map((tag) => (
      <li key={tag.id} className="break-inside-avoid leading-6 pointer-coarse:leading-11">
        {link(tag)}
      </li>
    ))}
  </ul>
);

const Iri = ({ iri }: { iri: string }): ReactNode =>
  webUrl(iri) ? (
    <a href={iri} rel="noopener noreferrer nofollow" className="link">
      {iri}
    </a>
  ) : (
    iri
  );

const Texts = ({ texts, own }: { texts: readonly InLanguage[]; own: string | null }): ReactNode =>
  texts.map(({ text, language }, index) => (
    <p key={index} className="whitespace-pre-wrap not-last:mb-1.5">
      {language && language !== own && <span className="text-xs text-muted">{languageName(language)} </span>}
      <span lang={language ?? undefined} dir="auto">
        {text.trim()}
      </span>
    </p>
  ));

/** All that a published tag says, and the tags around it. */
export function TagFacts({
  page,
  link,
  more,
}: {
  page: TagPage;
  link: RenderLink;
  more?: ReactNode;
}): ReactNode {
  const { tag, path, children, alsoUnder, related } = page;
  const { language } = tag;
  const links = (tags: TagLink[]): ReactNode => tags.length > 0 && <TagLinks tags={tags} link={link} />;
  const translations = [
    ...groupBy(
      tag.labels.filter(
        (label) =>
          label.role !== "hidden" && label.language !== language && !tag.synonyms.includes(label.text),
      ),
      (label) => label.language,
    ),
  ].map(([spoken, labels]) => ({
    language: spoken,
    text: labels
      .toSorted((a, b) => Number(b.role === "name") - Number(a.role === "name"))
      .map(({ text }) => text)
      .join(" · "),
  }));
  const notes = groupBy(
    tag.notes.filter(({ text }) => text.trim() !== tag.description),
    ({ type }) => type,
  );
  const facts: [string, ReactNode][] = [
    ["Code", tag.code],
    ["Synonyms", shownSynonyms(tag).join(" · ")],
    ["Represents", tag.kind],
    ["Also under", links(alsoUnder)],
    [
      "Inside",
      children.length > 0 && (
        <>
          {links(children)}
          {more}
        </>
      ),
    ],
    ["Related", links(related)],
    ["Other languages", translations.length > 0 && <Texts texts={translations} own={language} />],
    ...NOTE_TYPES.map((type): [string, ReactNode] => [
      NOTE_WORDS[type],
      notes.has(type) && <Texts texts={notes.get(type) ?? []} own={language} />,
    ]),
    ...[...groupBy(tag.matches, ({ type }) => type)].map(([type, matches]): [string, ReactNode] => [
      MATCH_WORDS[type],
      matches.map(({ iri }) => (
        <p key={iri}>
          <Iri iri={iri} />
        </p>
      )),
    ]),
    ["Source id", tag.sourceId && <Iri iri={tag.sourceId} />],
  ];

  return (
    <>
      <div>
        {path.length > 0 && (
          <nav aria-label="Path" className="text-xs leading-6 text-muted">
            {path.map((above) => (
              <Fragment key={above.id}>{link({ ...above, code: null })} › </Fragment>
            ))}
          </nav>
        )}
        <h1 lang={language ?? undefined} dir="auto" className="text-xl font-semibold">
          {tag.name}
        </h1>
        {tag.description && (
          <p dir="auto" className="mt-1.5 whitespace-pre-wrap">
            {tag.description}
          </p>
        )}
      </div>
      <Facts facts={facts} />
    </>
  );
}

/** Those that say nothing are left out. */
export const Facts = ({ facts }: { facts: [string, ReactNode][] }): ReactNode => (
  <dl className="grid grid-cols-1 gap-x-6 leading-6 sm:grid-cols-[auto_minmax(0,1fr)] sm:gap-y-2.5">
    {facts.map(
      ([term, value]) =>
        value && (
          <Fragment key={term}>
            <dt className="whitespace-nowrap text-muted max-sm:not-first:mt-2.5">{term}</dt>
            <dd>{value}</dd>
          </Fragment>
        ),
    )}
  </dl>
);
