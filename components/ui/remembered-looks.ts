import { createContext, use } from "react";
import type { Looks } from "@/lib/model/first-render";
import { useStored } from "./use-stored";

/** What the server knew of this browser's settings. Hydration must use the same, and only then the real ones. */
export const RememberedLooks = createContext<Looks | undefined>(undefined);

export const useCompact = (): [boolean, (compact: boolean) => void] =>
  useStored("compact", use(RememberedLooks)?.compact ?? false);
