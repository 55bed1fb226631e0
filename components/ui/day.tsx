import { type ReactNode, use } from "react";
import { formatDay, formatMoment } from "./dates";
import { RememberedLooks } from "./remembered-looks";
import { useHydrated } from "./use-hydrated";

/** For a date that the server renders too. It knows the browser's time zone only from an earlier visit. */
export function Day({ at }: { at: string }): ReactNode {
  const remembered = use(RememberedLooks)?.timeZone ?? "UTC";
  return <time dateTime={at}>{formatDay(at, useHydrated() ? undefined : remembered)}</time>;
}

export const Moment = ({ at }: { at: string }): ReactNode =>
  useHydrated() ? <time dateTime={at}>{formatMoment(at)}</time> : <Day at={at} />;
