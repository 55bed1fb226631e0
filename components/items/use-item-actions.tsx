import { ListMinus, ListPlus, Tag, TagX, Trash2 } from "lucide-react";
import { AddToListDialog } from "@/components/lists/list-dialogs";
import { useWhere } from "@/components/sync/location";
import { useSync, useView } from "@/components/sync/provider";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import type { Picked } from "@/lib/model/items/card";
import { STATES } from "@/lib/model/items/fields";
import { quoted } from "@/lib/model/words";
import { RetagDialog } from "./retag-dialog";
import { useMarking } from "./use-marking";

/** What can be done to one item or to many. */
export function useItemActions(): (picked: Picked, onDelete?: () => void) => Action[] {
  const { run } = useSync();
  const { showDialog } = useOverlays();
  const { list: listId } = useWhere();
  const list = useView("lists").find(({ id }) => id === listId);

  const marking = useMarking();
  return (picked, onDelete) => {
    const { items, inWords } = picked;
    const takeOut = ({ id, name }: NonNullable<typeof list>): Action => ({
      label: "Remove from list",
      icon: ListMinus,
      run: () =>
        void run(
          { type: "removeEntries", listId: id, items },
          { summary: `Took ${inWords} out of ${quoted(name)}` },
        ),
    });
    return [
      ...STATES.map((state) => marking(picked, state)),
      { label: "Add tags…", icon: Tag, run: () => showDialog(<RetagDialog picked={picked} adding />) },
      {
        label: "Remove tags…",
        icon: TagX,
        run: () => showDialog(<RetagDialog picked={picked} adding={false} />),
      },
      { label: "Add to list…", icon: ListPlus, run: () => showDialog(<AddToListDialog picked={picked} />) },
      ...(list ? [takeOut(list)] : []),
      {
        ...SHORTCUTS.remove,
        icon: Trash2,
        danger: true,
        run() {
          void run({ type: "deleteItems", items }, { summary: `Deleted ${inWords}` });
          onDelete?.();
        },
      },
    ];
  };
}
