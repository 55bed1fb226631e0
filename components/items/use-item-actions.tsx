import { ListMinus, ListPlus, Tag, TagX, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { AddToListDialog } from "@/components/lists/list-dialogs";
import { useWhere } from "@/components/session/location";
import { useSession, useTree, useView } from "@/components/session/provider";
import { TagBox } from "@/components/tags/tag-box";
import { finished, NO_TAGS } from "@/components/tags/tag-choice";
import { FormDialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { Refusal } from "@/lib/refusal";
import { nameOrCount, quoted } from "@/lib/words";
import type { Picked } from "./item-selection";

function RetagDialog({ picked: { items, inWords }, adding }: { picked: Picked; adding: boolean }): ReactNode {
  const tree = useTree();
  const { apply } = useSession();
  const [choice, setChoice] = useState(NO_TAGS);

  async function retag(): Promise<void> {
    const { ids, texts } = finished(tree, choice);
    if (ids.length + texts.length === 0) throw new Refusal("invalid", "Choose at least one tag.");
    if (!adding && texts[0]) throw new Refusal("not_found", `There is no tag ${quoted(texts[0])}.`);
    const tags = nameOrCount([...ids.map((id) => tree.get(id).name), ...texts], "tag");
    if (adding)
      await apply(
        { type: "tagItems", items, add: ids, addText: texts },
        { summary: `Tagged ${inWords} with ${tags}` },
      );
    else await apply({ type: "tagItems", items, remove: ids }, { summary: `Took ${tags} off ${inWords}` });
  }

  return (
    <FormDialog
      title={adding ? `Add tags to ${inWords}` : `Remove tags from ${inWords}`}
      submit={adding ? "Add tags" : "Remove tags"}
      onSubmit={retag}
    >
      <TagBox value={choice} onChange={setChoice} existingOnly={!adding} />
    </FormDialog>
  );
}

/** What can be done to one item or to many. */
export function useItemActions(): (picked: Picked) => Action[] {
  const { run } = useSession();
  const { showDialog } = useOverlays();
  const { list: listId } = useWhere();
  const list = useView("lists").find(({ id }) => id === listId);

  return (picked) => {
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
      { label: "Add tags…", icon: Tag, run: () => showDialog(<RetagDialog picked={picked} adding />) },
      {
        label: "Remove tags…",
        icon: TagX,
        run: () => showDialog(<RetagDialog picked={picked} adding={false} />),
      },
      { label: "Add to list…", icon: ListPlus, run: () => showDialog(<AddToListDialog picked={picked} />) },
      ...(list ? [takeOut(list)] : []),
      {
        label: "Delete",
        icon: Trash2,
        danger: true,
        run: () => void run({ type: "deleteItems", items }, { summary: `Deleted ${inWords}` }),
      },
    ];
  };
}
