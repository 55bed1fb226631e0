import { createContext } from "react";
import type { Looks } from "@/lib/model/first-render";

/** What the server knew of this browser's settings. Hydration must use the same, and only then the real ones. */
export const RememberedLooks = createContext<Looks | undefined>(undefined);
