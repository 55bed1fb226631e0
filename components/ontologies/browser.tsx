"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { AccountMenu } from "@/components/layout/account";
import { Frame } from "@/components/layout/frame";
import { PageFrame } from "@/components/layout/page-frame";
import { goToTag, useWhere } from "@/components/sync/location";
import { NotLoaded } from "@/components/sync/not-loaded";
import { type KnownOntology, useOntologies } from "@/components/sync/use-ontologies";
import { useFirstRender } from "@/components/sync/with-tree";
import { TreeProvider, usePageTree } from "@/components/tree/tree-context";
import { FILTER_ID } from "@/components/tree/tree-filter";
import { TreePane } from "@/components/tree/tree-pane";
import { Button } from "@/components/ui/button";
import { Loading } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { readPage } from "@/lib/client/http";
import type { Snapshot } from "@/lib/model/change";
import type { TagPage } from "@/lib/model/ontologies/tag-page";
import type { Ontology } from "@/lib/model/ontologies/views";
import type { TagRow } from "@/lib/model/rows";
import { type PackedLabels, unpackTags, withLabels } from "@/lib/model/tags/packing";
import { Tree } from "@/lib/model/tags/tree";
import { counted, formatNumber } from "@/lib/model/words";
import { AdoptDialog } from "./adopt-dialog";
import { OntologyBar } from "./ontology-bar";
import { CodedName, Facts, type RenderLink, TagFacts } from "./tag-facts";

const link: RenderLink = (tag) => (
  <a
    href={`?tag=${tag.id}`}
    className="text-accent hover:underline"
    onClick={(event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      goToTag(tag.id);
    }}
  >
    <CodedName {...tag} />
  </a>
);

function PublishedTag({
  ontology: { id, version },
  tagId,
}: {
  ontology: Ontology;
  tagId: string;
}): ReactNode {
  const first = useFirstRender()?.version?.page;
  const { data, error } = useQuery({
    queryKey: ["version", id, version, tagId],
    queryFn: () => readPage<TagPage>(`/ontologies/${id}/versions/${version}/tags/${tagId}`),
    initialData: first?.tag.id === tagId ? first : undefined,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  if (!data)
    return error ? <NotLoaded what="This tag" error={error} /> : <Loading>Loading this tag…</Loading>;
  const unlisted = data.childCount - data.children.length;
  const more = (unlisted > 0 || data.inside > data.childCount) && (
    <p className="text-xs leading-6 text-muted">
      {counted(Math.max(data.inside, data.childCount), "tag")} in all
    </p>
  );
  return <TagFacts page={data} link={link} more={more} />;
}

function Details({ ontology, tag }: { ontology: KnownOntology; tag: TagRow | undefined }): ReactNode {
  const { showDialog } = useOverlays();
  const { size } = usePageTree();
  const adopt = (root: TagRow | null) => (): void =>
    showDialog(<AdoptDialog ontology={ontology} root={root} />);

  return (
    <main className="grid grid-cols-[minmax(0,48rem)] content-start gap-5 overflow-y-auto p-4 wrap-anywhere md:p-6">
      {tag ? (
        <PublishedTag ontology={ontology} tagId={tag.id} />
      ) : (
        <>
          <div>
            <h1 className="text-xl font-semibold">{ontology.name}</h1>
            <p className="mt-1 whitespace-pre-wrap text-muted">{ontology.description}</p>
          </div>
          <Facts
            facts={[
              ["Tags", formatNumber(size)],
              [`Version ${ontology.version}`, ontology.note],
              ["You follow", ontology.followed && `Version ${ontology.followed}`],
            ]}
          />
        </>
      )}
      <div className="flex flex-wrap gap-2">
        {tag && (
          <Button tone="primary" onClick={adopt(tag)}>
            Adopt this branch…
          </Button>
        )}
        <Button tone={tag ? "plain" : "primary"} onClick={adopt(null)}>
          Adopt all of it…
        </Button>
      </div>
      {!tag && (
        <p className="text-muted">Choose a tag in the tree to read about it, or to adopt only its branch.</p>
      )}
    </main>
  );
}

/** A published version, as a tree that can be searched but not changed. */
export function OntologyBrowser({ ontology }: { ontology: Ontology }): ReactNode {
  const { id, name, version } = ontology;
  const followed = useOntologies().ontologies?.find((known) => known.id === id)?.followed;
  const { data, error } = useQuery({
    queryKey: ["version", id, version],
    queryFn: () => readPage<Pick<Snapshot, "tags" | "links">>(`/ontologies/${id}/versions/${version}`),
    staleTime: Infinity,
  });
  const first = useFirstRender()?.version;
  const shown = data ?? first;
  const [looking, setLooking] = useState(false);
  const { data: labels } = useQuery({
    queryKey: ["version", id, version, "labels"],
    queryFn: () => readPage<PackedLabels>(`/ontologies/${id}/versions/${version}/labels`),
    enabled: looking,
    staleTime: Infinity,
  });
  const tree = useMemo(
    () => withLabels(Tree.of(unpackTags(shown?.tags ?? []), shown?.links), labels ?? []),
    [shown, labels],
  );
  const tag = tree.find(useWhere().tag);
  if (error && !data) {
    return (
      <PageFrame title={name} intro={ontology.description}>
        <NotLoaded what="This ontology" error={error} />
      </PageFrame>
    );
  }

  const bar = (
    <>
      <OntologyBar name={name} state={`Version ${version}`} />
      <span className="grow" />
      <AccountMenu />
    </>
  );
  return (
    <TreeProvider
      tree={tree}
      editable={false}
      complete={data !== undefined}
      storageKey={`published:${id}`}
      chosen={tag?.id}
      onChoose={goToTag}
    >
      <Frame
        sidebar={
          <div className="contents" onFocus={({ target }) => target.id === FILTER_ID && setLooking(true)}>
            <TreePane />
          </div>
        }
        bar={bar}
        showing={tag?.id ?? ""}
      >
        <Details ontology={{ ...ontology, followed }} tag={tag} />
      </Frame>
    </TreeProvider>
  );
}
