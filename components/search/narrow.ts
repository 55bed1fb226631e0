import type { View } from "@/lib/client/view";
import { parseQuery } from "@/lib/model/search/parse";
import { printQuery } from "@/lib/model/search/print";
import { allOf, type Query } from "@/lib/model/search/query";
import { termFor } from "@/lib/model/search/tag-terms";
import type { Where } from "@/lib/model/where";

/** A query that must also meet these conditions. */
export function narrowed(q: string | undefined, ...conditions: Query[]): string {
  const query = parseQuery(q ?? "");
  return printQuery(allOf([...(query.type === "and" ? query.parts : [query]), ...conditions]));
}

/** All that the page is filtering by, as one query. */
export function queryFor({ tree, lists }: Pick<View, "tree" | "lists">, where: Where): string {
  const [tag, list] = [tree.find(where.tag), lists.find(({ id }) => id === where.list)];
  const conditions: Query[] = [];
  if (tag) conditions.push(termFor(tree, tag, where.direct));
  if (list) conditions.push({ type: "field", field: "list", value: list.name });
  return conditions.length > 0 ? narrowed(where.q, ...conditions) : (where.q ?? "");
}
