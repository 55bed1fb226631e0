import { type ComponentProps, lazy, type ReactNode, Suspense } from "react";
import { ErrorNote, Loading } from "@/components/ui/notices";
import type MapView from "./map-view";

const Unavailable = (): ReactNode => (
  <ErrorNote className="m-4">The map could not be loaded. Check the connection, and reload.</ErrorNote>
);

const Loaded = lazy<typeof MapView>(() => import("./map-view").catch(() => ({ default: Unavailable })));

export const LazyMap = (props: ComponentProps<typeof MapView>): ReactNode => (
  <Suspense fallback={<Loading>Drawing the map…</Loading>}>
    <Loaded key={props.rootId} {...props} />
  </Suspense>
);
