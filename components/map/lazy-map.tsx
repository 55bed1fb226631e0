import type { ReactNode } from "react";
import { useIsComplete, useTree } from "@/components/sync/provider";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { onDemand } from "@/components/ui/on-demand";

const Waiting = (): ReactNode => <Loading>Drawing the map…</Loading>;

const MapView = onDemand(async () => (await import("./map-view")).MapView, {
  Waiting,
  Missing: () => (
    <ErrorNote className="m-4">The map could not be loaded. Check the connection, and reload.</ErrorNote>
  ),
});

export function LazyMap({ rootId }: { rootId: string | null }): ReactNode {
  const tree = useTree();
  return useIsComplete() ? <MapView key={rootId} tree={tree} rootId={rootId} /> : <Waiting />;
}
