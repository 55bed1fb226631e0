import { Pencil, Search, Trash2 } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { SideRow, SideSection } from "@/components/layout/side-row";
import { currentWhere, goTo, useWhere } from "@/components/sync/location";
import { useSync, useView } from "@/components/sync/provider";
import { FormDialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import type { Values } from "@/components/ui/form";
import { useOverlays } from "@/components/ui/overlays";
import { newId, type SearchRow } from "@/lib/model/rows";
import { whereOfSearch } from "@/lib/model/where";

export function SearchDialog({ search }: { search: Partial<SearchRow> }): ReactNode {
  const { apply } = useSync();
  async function save(values: Values): Promise<void> {
    const fields = {
      id: search.id ?? newId(),
      name: values.text("name"),
      q: values.text("q"),
      match: search.match ?? "broad",
    };
    await apply({ type: search.id ? "updateSearch" : "createSearch", ...fields });
    goTo(whereOfSearch({ ...fields, q: fields.q.trim() }));
  }
  return (
    <FormDialog title={search.id ? "Edit saved search" : "Save this search"} submit="Save" onSubmit={save}>
      <TextField label="Name" name="name" required defaultValue={search.name} />
      <TextField label="Query" name="q" required defaultValue={search.q} />
    </FormDialog>
  );
}

/** A rename or a move rewrites a saved search. The page goes along, if it is showing that search. */
export function useFollowSavedSearch(): void {
  const searches = useView("searches");
  const last = useRef(searches);
  useEffect(() => {
    const where = currentWhere();
    const shown = last.current.find(({ q }) => q === where.q);
    const now = searches.find(({ id }) => id === shown?.id);
    last.current = searches;
    if (now && now.q !== where.q) goTo({ ...where, q: now.q }, "replaceState");
  }, [searches]);
}

export function SavedSearches(): ReactNode {
  const searches = useView("searches");
  const where = useWhere();
  const { run } = useSync();
  const { showDialog } = useOverlays();
  return (
    searches.length > 0 && (
      <SideSection title="Searches">
        <ul>
          {searches.map((search) => (
            <SideRow
              key={search.id}
              icon={Search}
              label={search.name}
              current={where.q === search.q && !where.tag && !where.list}
              onOpen={() => goTo(whereOfSearch(search))}
              menu={[
                { label: "Edit…", icon: Pencil, run: () => showDialog(<SearchDialog search={search} />) },
                {
                  label: "Delete",
                  icon: Trash2,
                  danger: true,
                  run: () => void run({ type: "deleteSearch", id: search.id }),
                },
              ]}
            />
          ))}
        </ul>
      </SideSection>
    )
  );
}
