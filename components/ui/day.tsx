import type { ReactNode } from "react";
import { formatDay } from "./dates";

/** For a date that the server renders too, perhaps in another time zone. */
export const Day = ({ at }: { at: string }): ReactNode => (
  <time dateTime={at} suppressHydrationWarning>
    {formatDay(at)}
  </time>
);
