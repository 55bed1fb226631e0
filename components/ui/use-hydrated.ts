import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => {};

/** False on the server, and while the browser takes over what the server has rendered. */
export const useHydrated = (): boolean =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
