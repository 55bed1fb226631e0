import { closestCenter, DndContext } from "@dnd-kit/core";
import { SortableContext, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { Pencil } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { useDerived, useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { CargoOverlay, useDragSensors } from "@/components/ui/dragging";
import { keyMapOf, type KeyMap } from "@/components/ui/keys";
import type { MenuEntry } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { useCompact } from "@/components/ui/remembered-looks";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { announcementsFor, droppedAt, orderActions } from "@/components/ui/sortable";
import type { ShownCard } from "@/lib/client/pending-items";
import { groupBy, idsOf, present, sameItems } from "@/lib/model/collections";
import { saysNothing, type Picked } from "@/lib/model/items/card";
import type { Place } from "@/lib/model/place";
import type { ListRow } from "@/lib/model/rows";
import { searchedTexts, sortOf, type Where } from "@/lib/model/where";
import { quoted } from "@/lib/model/words";
import { ItemDialog } from "./item-dialog";
import { ItemRow } from "./item-row";
import { pickedOf, type ItemSelection } from "./item-selection";
import { useItemActions } from "./use-item-actions";
import { useItemDrag } from "./use-item-drag";
import { focusLastItem, useItemKeys } from "./use-item-keys";

interface ItemListProps {
  cards: ShownCard[];
  list: ListRow | undefined;
  where: Where;
  selection: ItemSelection;
  loadMore: (() => void) | undefined;
}

export function ItemList({ cards, list, where, selection, loadMore }: ItemListProps): ReactNode {
  const { run } = useSync();
  const { showDialog, showMenu } = useOverlays();
  const actionsFor = useItemActions();
  const ids = idsOf(cards);
  const inListOrder = sortOf(where) === "list";
  const [compact] = useCompact();
  const wanted = useMemo(() => searchedTexts(where), [where]);
  // By the first page, so that loading more folds nothing away.
  const common = useDerived(({ view: { tree } }) => {
    const sample = cards.slice(0, 50);
    const counts = groupBy(
      sample.flatMap((card) => [...tree.above(card.tagIds)]),
      (id) => id,
    );
    return [...counts].flatMap(([id, { length }]) => (saysNothing(length, sample.length) ? id : []));
  }, sameItems);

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

  function menuOf(card: ShownCard, index: number): MenuEntry[] {
    const picked = pickedOf([card]);
    const neighbours = { previous: ids[index - 1], next: ids[index + 1], more: loadMore !== undefined };
    const moves = inListOrder
      ? [...orderActions(neighbours, (place) => reorder(picked, place)), "separator" as const]
      : [];
    return [
      { ...SHORTCUTS.editItem, icon: Pencil, run: () => edit(card) },
      "separator",
      ...moves,
      ...actionsFor(picked),
    ];
  }

  function actionKeysAt(index: number): KeyMap {
    const card = present(cards[index]);
    const menu = menuOf(card, index);
    return {
      ...keyMapOf(menu),
      // While items are ticked, Delete is for them, as the button in their bar is.
      ...(selection.picked && keyMapOf(actionsFor(selection.picked, selection.clear))),
      [SHORTCUTS.menu.keys]: () => showMenu(present(document.activeElement), card.title, menu),
    };
  }

  const keys = useItemKeys({ ids, selection, loadMore, actionKeysAt });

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
        <ul aria-label="Items" {...keys}>
          {cards.map((card, index) => (
            <ItemRow
              key={card.id}
              card={card}
              index={index}
              listId={list?.id}
              sortable={inListOrder}
              {...{ compact, wanted, common }}
              selected={selection.has(card.id)}
              onToggle={(asRange) => selection.toggle(card.id, asRange)}
              onEdit={() => edit(card)}
              onMenu={(at) => showMenu(at, card.title, menuOf(card, index))}
            />
          ))}
        </ul>
      </SortableContext>
      {loadMore && (
        // Room below, where a toast would cover it.
        <div className="grid place-items-center p-4 pb-24">
          <Button
            onClick={() => {
              loadMore();
              focusLastItem();
            }}
          >
            Show more
          </Button>
        </div>
      )}
      <CargoOverlay cargo={cargo} />
    </DndContext>
  );
}
