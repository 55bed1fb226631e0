import { closestCenter, DndContext } from "@dnd-kit/core";
import { SortableContext, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useSession } from "@/components/session/provider";
import { Button } from "@/components/ui/button";
import { CargoOverlay, useDragSensors } from "@/components/ui/dragging";
import { useOverlays } from "@/components/ui/overlays";
import { announcementsFor, droppedAt, orderActions } from "@/components/ui/sortable";
import { idsOf } from "@/lib/collections";
import type { ShownCard } from "@/lib/sync/pending-items";
import type { Place } from "@/lib/tree/place";
import type { ListRow } from "@/lib/tree/rows";
import { quoted } from "@/lib/words";
import { ItemDialog } from "./item-dialog";
import { ItemRow } from "./item-row";
import { type ItemSelection, type Picked, pickedOf } from "./item-selection";
import { useItemActions } from "./use-item-actions";
import { useItemDrag } from "./use-item-drag";

interface ItemListProps {
  cards: ShownCard[];
  list: ListRow | undefined;
  inListOrder: boolean;
  selection: ItemSelection;
  loadMore: (() => void) | undefined;
}

export function ItemList({ cards, list, inListOrder, selection, loadMore }: ItemListProps): ReactNode {
  const { run } = useSession();
  const { showDialog, showMenu } = useOverlays();
  const actionsFor = useItemActions();
  const ids = idsOf(cards);

  function reorder({ items, inWords }: Picked, place: Place | null): void {
    if (!list || !inListOrder || !place || !Array.isArray(items)) return;
    void run(
      { type: "placeEntries", listId: list.id, items, place },
      { summary: `Moved ${inWords} in ${quoted(list.name)}` },
    );
  }

  const { cargo, ...handlers } = useItemDrag(
    (id) => (selection.has(id) && selection.picked) || pickedOf(cards.filter((card) => card.id === id)),
    (picked, event) => reorder(picked, droppedAt(ids, event)),
  );

  const edit = (card: ShownCard): void => showDialog(<ItemDialog card={card} />);

  function openMenu(card: ShownCard, index: number, at: Element): void {
    const picked = pickedOf([card]);
    const neighbours = { previous: ids[index - 1], next: ids[index + 1], more: loadMore !== undefined };
    const moves = inListOrder
      ? [...orderActions(neighbours, (place) => reorder(picked, place)), "separator" as const]
      : [];
    showMenu(at, card.title, [
      { label: "Edit…", icon: Pencil, run: () => edit(card) },
      "separator",
      ...moves,
      ...actionsFor(picked),
    ]);
  }

  return (
    <DndContext
      id="items"
      sensors={useDragSensors({ keyboard: inListOrder })}
      collisionDetection={closestCenter}
      autoScroll={inListOrder}
      accessibility={{ announcements: announcementsFor(ids) }}
      {...handlers}
    >
      <SortableContext items={ids} strategy={verticalListSortingStrategy}>
        <ul aria-label="Items">
          {cards.map((card, index) => (
            <ItemRow
              key={card.id}
              card={card}
              listId={list?.id}
              sortable={inListOrder}
              selected={selection.has(card.id)}
              onToggle={(asRange) => selection.toggle(card.id, asRange)}
              onEdit={() => edit(card)}
              onMenu={(at) => openMenu(card, index, at)}
            />
          ))}
        </ul>
      </SortableContext>
      {loadMore && (
        <div className="grid place-items-center p-4">
          <Button onClick={loadMore}>Show more</Button>
        </div>
      )}
      <CargoOverlay cargo={cargo} />
    </DndContext>
  );
}
