import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Sparkles } from "lucide-react";
import { memo, type ReactNode, useEffect } from "react";
import { useIsOnServer } from "@/components/items/use-item-pages";
import { SideRow } from "@/components/layout/side-row";
import { goTo, useWhere } from "@/components/sync/location";
import { useRevision, useTree } from "@/components/sync/provider";
import { Dialog } from "@/components/ui/dialog";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { onDemand } from "@/components/ui/on-demand";
import { useOverlays } from "@/components/ui/overlays";
import { useSettled } from "@/components/ui/use-settled";
import { readPage } from "@/lib/client/http";
import type { TagRow } from "@/lib/model/rows";
import type { TaggablePage } from "@/lib/model/suggestions/proposals";
import type { Where } from "@/lib/model/where";
import { formatNumber, quoted } from "@/lib/model/words";

// The ways into Tidy, which load with the page. The rest of it loads when it is opened.

const stand = {
  Waiting: () => <Loading>Looking at your tags…</Loading>,
  Missing: () => (
    <ErrorNote className="m-4">Tidy needs a connection. Reload the page once it is back.</ErrorNote>
  ),
};

export const LazyTidy = onDemand(async () => (await import("./tidy-view")).TidyView, stand);
const LazyTaggable = onDemand(async () => (await import("./taggable")).TaggableList, stand);

/** Counting reads the whole tree, so it waits until the user has paused. */
const PAUSE_MS = 2500;

export function TidyRow(): ReactNode {
  const { tidy } = useWhere();
  const revision = useSettled(useRevision(), tidy ? 0 : PAUSE_MS);
  const { data: count } = useQuery({
    queryKey: ["tidy count", revision],
    queryFn: ({ signal }) => readPage<number>("/tidy/count", {}, signal),
    enabled: Boolean(revision),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  return (
    <SideRow
      icon={Sparkles}
      label="Tidy"
      count={count}
      current={tidy !== undefined}
      onOpen={() => goTo({ tidy: "twins" })}
    />
  );
}

function LikelyItems({ tag }: { tag: TagRow }): ReactNode {
  const { showDialog } = useOverlays();
  // Not for each tag that is passed on the way.
  const stayed = useSettled(tag.id, 500) === tag.id;
  const { data, refetch } = useQuery({
    queryKey: ["likely items", tag.id],
    queryFn: ({ signal }) => readPage<TaggablePage>(`/tags/${tag.id}/likely-items`, {}, signal),
    enabled: useIsOnServer({ tag: tag.id }) && stayed,
    refetchInterval: false,
    retry: false,
    gcTime: 0,
  });
  const revision = useSettled(useRevision(), 500) ?? 0;
  const outdated = data !== undefined && data.items.length > 0 && data.revision < revision;
  useEffect(() => void (outdated && refetch()), [outdated, refetch]);
  if (!data?.items.length) return null;

  const dialog = (
    <Dialog wide title={`Items that may belong to ${quoted(tag.name)}`}>
      <div className="@container -mx-3 flex max-h-[65vh] flex-col">
        <LazyTaggable
          pages={[data]}
          ifNone={<p className="py-6 text-center text-muted">That was all of them.</p>}
        />
      </div>
    </Dialog>
  );
  return (
    <button type="button" className="link h-6 text-xs" onClick={() => showDialog(dialog)}>
      {formatNumber(data.items.length)} more may belong<span className="@max-lg:sr-only"> here</span>
    </button>
  );
}

/** What there is to suggest for the items in view. */
export const TaggingOffer = memo(function TaggingOffer({ where }: { where: Where }): ReactNode {
  const tag = useTree().find(where.tag);
  if (tag) return !where.q && <LikelyItems tag={tag} />;
  return (
    where.q === "is:untagged" && (
      <button type="button" className="link h-6 text-xs" onClick={() => goTo({ tidy: "untagged" })}>
        Suggest tags
      </button>
    )
  );
});
