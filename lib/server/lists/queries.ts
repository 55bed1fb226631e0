import { z } from "zod";
import { byName } from "@/lib/model/names";
import { byPosition } from "@/lib/model/order";
import type { ListRow, SearchRow } from "@/lib/model/rows";
import { MATCHES } from "@/lib/model/search/query";
import type { Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";

export const list = z
  .object({ id: z.guid(), name: z.string(), addAt: z.enum(["first", "last"]), position: z.int() })
  .meta({ id: "List" });

export const search = z
  .object({ id: z.guid(), name: z.string(), q: z.string(), match: z.enum(MATCHES) })
  .meta({ id: "Search" });

export const listRows = async (scope: Scope): Promise<ListRow[]> =>
  (await selectRows(scope, "lists")).sort(byPosition);

export const getLists = async (scope: Scope): Promise<z.infer<typeof list>[]> =>
  (await listRows(scope)).map((row, index) => ({ ...row, position: index + 1 }));

export const getSearches = async (scope: Scope): Promise<SearchRow[]> =>
  (await selectRows(scope, "searches")).sort(byName);
