import { useQuery } from "@tanstack/react-query";
import { useDerived, useStore, useSync } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { readPage } from "@/lib/client/http";
import { sameItems } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { withDetailsEdited } from "@/lib/model/tags/plan-update";

/** A tag with the fields that the page does not hold, as they will be once this tab's commands have been saved. */
export function useDetails(id: string): { tag: TagRow | undefined; error: Error | null } {
  const ontology = useSync().target.ontologyId;
  const isOnServer = useStore(
    ({ pending }) => !pending.some(({ command }) => command.type === "createTag" && command.id === id),
  );
  const { data, error } = useQuery({
    queryKey: [OF_TREE, "details", ontology, id],
    queryFn: ({ signal }) => readPage<{ revision: number; tag: TagRow }>(`/tags/${id}`, { ontology }, signal),
    enabled: isOnServer,
    networkMode: "always",
  });
  const edits = useDerived(
    ({ applied, pending }) =>
      [...applied.filter(({ revision }) => revision > (data?.revision ?? 0)), ...pending].flatMap(
        ({ command }) => (command.type === "editDetails" && command.id === id ? command : []),
      ),
    sameItems,
  );
  return { tag: data && edits.reduce(withDetailsEdited, data.tag), error };
}
