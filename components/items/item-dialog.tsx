import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { ItemForm, type ItemFormProps } from "./item-form";
import { useWholeCard } from "./item-queries";
import { SeveralDialog } from "./several-dialog";

export function ItemDialog(props: Omit<ItemFormProps, "onDone" | "onOpenSaved">): ReactNode {
  const { showDialog, closeDialog } = useOverlays();
  const { card, error } = useWholeCard(props.card, true);
  return (
    <Dialog wide title={card ? "Edit item" : "New item"}>
      {!card?.cut && (
        <ItemForm
          {...props}
          card={card}
          onDone={closeDialog}
          onSeveral={(text) =>
            showDialog(<SeveralDialog text={text} tagIds={props.start?.tagIds ?? []} listId={props.listId} />)
          }
          onOpenSaved={(saved) => showDialog(<ItemDialog card={saved} />)}
        />
      )}
      {card?.cut &&
        (error ? <ErrorNote>{messageOf(error)}</ErrorNote> : <Loading>Loading its text…</Loading>)}
    </Dialog>
  );
}
