import { lazy, Suspense, type ComponentType, type ReactNode } from "react";

interface Stand<Props> {
  /** While its code is on the way. */
  Waiting: ComponentType<Props>;
  /** If its code cannot be had, as when offline. */
  Missing: ComponentType<Props>;
}

/** A component whose code is fetched when it is first shown. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { Waiting, Missing }: Stand<Props>,
): (props: Props) => ReactNode {
  const Loaded = lazy(async () => ({ default: await load().catch(() => Missing) }));
  return function OnDemand(props) {
    return (
      <Suspense fallback={<Waiting {...props} />}>
        <Loaded {...props} />
      </Suspense>
    );
  };
}
