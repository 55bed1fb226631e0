import { useSync } from "@/components/sync/provider";
import type { Picked } from "@/lib/model/items/card";
import type { ListRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";

export function useAddToList(): (picked: Picked, list: Pick<ListRow, "id" | "name">) => void {
  const { run } = useSync();
  return ({ items, inWords }, { id, name }) =>
    void run({ type: "placeEntries", listId: id, items }, { summary: `Added ${inWords} to ${quoted(name)}` });
}
