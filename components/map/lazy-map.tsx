import { ErrorNote, Loading } from "@/components/ui/notices";
import { onDemand } from "@/components/ui/on-demand";

export const LazyMap = onDemand(async () => (await import("./map-view")).MapView, {
  Waiting: () => <Loading>Drawing the map…</Loading>,
  Missing: () => (
    <ErrorNote className="m-4">The map could not be loaded. Check the connection, and reload.</ErrorNote>
  ),
});
