import { useEffect, useEffectEvent } from "react";

/** Calls `leave` when the component goes, or the page does. Neither sends a field its `blur`. */
export function useOnLeaving(leave: () => void): void {
  const onLeave = useEffectEvent(leave);
  useEffect(() => {
    addEventListener("pagehide", onLeave);
    return () => {
      removeEventListener("pagehide", onLeave);
      onLeave();
    };
  }, []);
}
