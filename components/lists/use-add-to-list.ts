import type { Picked } from "@/components/items/item-selection";
import { useSession } from "@/components/session/provider";
import { type ListRow } from "@/lib/tree/rows";
import { quoted } from "@/lib/words";

export function useAddToList(): (picked: Picked, list: Pick<ListRow, "id" | "name">) => void {
  const { run } = useSession();
  return ({ items, inWords }, { id, name }) =>
    void run({ type: "placeEntries", listId: id, items }, { summary: `Added ${inWords} to ${quoted(name)}` });
}
