import { z } from "zod";
import type { Scope } from "@/lib/db/connection";
import { selectRows } from "@/lib/db/tables";
import { byName } from "@/lib/tree/names";
import { byPosition } from "@/lib/tree/order";
import type { ListRow, SearchRow } from "@/lib/tree/rows";

export const list = z
  .object({ id: z.guid(), name: z.string(), addAt: z.enum(["first", "last"]), position: z.int() })
  .meta({ id: "List" });

export const search = z.object({ id: z.guid(), name: z.string(), q: z.string() }).meta({ id: "Search" });

export const listRows = async (scope: Scope): Promise<ListRow[]> =>
  (await selectRows(scope, "lists")).sort(byPosition);

export const getLists = async (scope: Scope): Promise<z.infer<typeof list>[]> =>
  (await listRows(scope)).map((row, index) => ({ ...row, position: index + 1 }));

export const getSearches = async (scope: Scope): Promise<SearchRow[]> =>
  (await selectRows(scope, "searches")).sort(byName);
