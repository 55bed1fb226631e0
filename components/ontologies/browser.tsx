"use client";

import { useQuery } from "@tanstack/react-query";
import { useMemo, type ReactNode } from "react";
import { AccountMenu } from "@/components/layout/account";
import { Frame } from "@/components/layout/frame";
import { PageFrame } from "@/components/layout/page-frame";
import { goToTag, useWhere } from "@/components/sync/location";
import { NotLoaded } from "@/components/sync/not-loaded";
import { useOntologies, type KnownOntology } from "@/components/sync/use-ontologies";
import { useFirstRender } from "@/components/sync/with-tree";
import { Breadcrumb } from "@/components/tags/breadcrumb";
import { showPath } from "@/components/tags/tag-label";
import { TreeProvider, useShownTree } from "@/components/tree/tree-context";
import { TreePane } from "@/components/tree/tree-pane";
import { Button } from "@/components/ui/button";
import { useOverlays } from "@/components/ui/overlays";
import { readPage } from "@/lib/client/http";
import type { Snapshot } from "@/lib/model/change";
import type { Ontology } from "@/lib/model/ontologies/views";
import type { TagRow } from "@/lib/model/rows";
import { unpackTags } from "@/lib/model/tags/packing";
import { Tree } from "@/lib/model/tags/tree";
import { counted, formatNumber } from "@/lib/model/words";
import { AdoptDialog } from "./adopt-dialog";
import { OntologyBar } from "./ontology-bar";

function Details({
  ontology,
  tree,
  tag,
}: {
  ontology: KnownOntology;
  tree: Tree;
  tag: TagRow | undefined;
}): ReactNode {
  const { showDialog } = useOverlays();
  const { complete, size } = useShownTree();
  const inside = useFirstRender()?.version?.inside ?? 0;
  const adopt = (root: TagRow | null) => (): void =>
    showDialog(<AdoptDialog ontology={ontology} root={root} />);
  const facts = tag
    ? {
        Represents: tag.kind,
        Synonyms: tag.synonyms.join(", "),
        "Also under": tree
          .alsoUnder(tag.id)
          .map((id) => showPath(tree.path(id)))
          .join("; "),
        Inside: counted(complete ? tree.descendants(tag.id).length : inside, "tag"),
      }
    : {
        Tags: formatNumber(size),
        [`Version ${ontology.version}`]: ontology.note,
        "You follow": ontology.followed && `Version ${ontology.followed}`,
      };
  return (
    <main className="grid max-w-2xl grid-cols-1 content-start gap-4 overflow-y-auto p-4 wrap-anywhere md:p-6">
      <div>
        {tag && <Breadcrumb tree={tree} id={tag.id} onChoose={goToTag} />}
        <h1 className="text-lg font-semibold">{(tag ?? ontology).name}</h1>
        <p className="mt-1 whitespace-pre-wrap text-muted">{(tag ?? ontology).description}</p>
      </div>
      <dl className="grid grid-cols-[auto_1fr] gap-x-6 gap-y-1.5">
        {Object.entries(facts).flatMap(([term, value]) =>
          value
            ? [
                <dt key={term} className="whitespace-nowrap text-muted">
                  {term}
                </dt>,
                <dd key={`${term} value`}>{value}</dd>,
              ]
            : [],
        )}
      </dl>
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
  const tree = useMemo(() => Tree.of(unpackTags(shown?.tags ?? []), shown?.links), [shown]);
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
      <Frame sidebar={<TreePane />} bar={bar} showing={tag?.id ?? ""}>
        <Details ontology={{ ...ontology, followed }} tree={tree} tag={tag} />
      </Frame>
    </TreeProvider>
  );
}
