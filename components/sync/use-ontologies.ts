import { useQuery, useQueryClient } from "@tanstack/react-query";
import { callApi } from "@/lib/client/http";
import type { Ontology } from "@/lib/model/ontologies/views";
import type { TagRow } from "@/lib/model/rows";
import { useView } from "./provider";
import { retryAfter } from "./queries";

export interface KnownOntology extends Ontology {
  /** The version that the user follows. */
  followed: number | undefined;
}

export const ONTOLOGIES = ["ontologies"];
/** How soon an open page learns of a new version. */
const CHECK_EVERY_MS = 60_000;

export const hasUpdate = ({ followed, version }: KnownOntology): boolean =>
  followed !== undefined && followed < version;

export function useOntologies(): { ontologies: KnownOntology[] | undefined; error: Error | null } {
  const adoptions = useView("adoptions");
  const { data, error } = useQuery({
    queryKey: ONTOLOGIES,
    queryFn: () => callApi<{ ontologies: Ontology[] }>("GET", "/ontologies"),
    refetchInterval: (query) => retryAfter(query) || CHECK_EVERY_MS,
    staleTime: 1000,
  });
  const ontologies = data?.ontologies.map((ontology) => ({
    ...ontology,
    followed: adoptions.find(({ id }) => id === ontology.id)?.version,
  }));
  return { ontologies, error };
}

export function useRefreshOntologies(): () => Promise<void> {
  const client = useQueryClient();
  return () => client.invalidateQueries({ queryKey: ONTOLOGIES });
}

/** The ontology that a tag follows. One that was deleted, or is no longer followed, does not count. */
export function useOriginOf(): (tag: TagRow) => KnownOntology | undefined {
  const followed = useOntologies().ontologies?.filter((ontology) => ontology.followed !== undefined) ?? [];
  return ({ origins }) => followed.find(({ id }) => origins.some((origin) => origin.ontologyId === id));
}
