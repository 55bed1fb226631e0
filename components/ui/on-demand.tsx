import { createElement, use, useEffect, useReducer, type ComponentType, type ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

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
  let Loaded: ComponentType<Props> | undefined;
  let loading: Promise<unknown> | undefined;
  const loaded = (): Promise<unknown> =>
    (loading ??= load()
      .catch(() => Missing)
      .then((component) => (Loaded = component)));

  return function OnDemand(props) {
    const [, renderAgain] = useReducer((count: number) => count + 1, 0);
    const waiting = !Loaded;
    useEffect(() => void (waiting && loaded().then(renderAgain)), [waiting]);
    // The server and hydration wait for it, since `Waiting` would flash in a page that is on screen.
    if (!useHydrated() && waiting) use(loaded());
    return createElement(Loaded ?? Waiting, props);
  };
}
