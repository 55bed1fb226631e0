import { closestCenter, DndContext } from "@dnd-kit/core";
import { SortableContext, useSortable, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import { GripVertical, ListOrdered, Pencil, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { SideRow, SideSection } from "@/components/layout/side-row";
import { goTo, useWhere } from "@/components/sync/location";
import { useSync, useView } from "@/components/sync/provider";
import { IconButton, ON_HOVER } from "@/components/ui/button";
import { useDragSensors } from "@/components/ui/dragging";
import type { MenuEntry } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { announcementsFor, droppedAt, orderActions } from "@/components/ui/sortable";
import { idsOf } from "@/lib/model/collections";
import type { Place } from "@/lib/model/place";
import type { ListRow } from "@/lib/model/rows";
import { ListDialog } from "./list-dialogs";

function ListRowView({ list: { id, name }, menu }: { list: ListRow; menu: MenuEntry[] }): ReactNode {
  const { setNodeRef, setActivatorNodeRef, attributes, listeners, transform, transition } = useSortable({
    id,
  });
  return (
    <SideRow
      ref={setNodeRef}
      icon={ListOrdered}
      label={name}
      current={useWhere().list === id}
      onOpen={() => goTo({ list: id })}
      menu={menu}
      data-drop-list={id}
      className="drop-target"
      style={{ transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition }}
    >
      <IconButton
        small
        ref={setActivatorNodeRef}
        icon={GripVertical}
        label={`Drag the list ${name}`}
        {...attributes}
        {...listeners}
        className={`cursor-grab! touch-manipulation ${ON_HOVER}`}
      />
    </SideRow>
  );
}

export function Lists(): ReactNode {
  const lists = useView("lists");
  const { run } = useSync();
  const { showDialog } = useOverlays();
  const ids = idsOf(lists);
  const move = (id: string, place: Place | null): void =>
    void (place && run({ type: "updateList", id, place }));

  const menuOf = (list: ListRow, index: number): MenuEntry[] => [
    { label: "Edit…", icon: Pencil, run: () => showDialog(<ListDialog list={list} />) },
    "separator",
    ...orderActions({ previous: ids[index - 1], next: ids[index + 1] }, (place) => move(list.id, place)),
    "separator",
    { label: "Delete", icon: Trash2, danger: true, run: () => void run({ type: "deleteList", id: list.id }) },
  ];

  return (
    <SideSection
      title="Lists"
      action={<IconButton small icon={Plus} label="New list" onClick={() => showDialog(<ListDialog />)} />}
    >
      <DndContext
        id="lists"
        sensors={useDragSensors({ keyboard: true })}
        collisionDetection={closestCenter}
        accessibility={{ announcements: announcementsFor(ids) }}
        onDragEnd={(event) => move(String(event.active.id), droppedAt(ids, event))}
      >
        <SortableContext items={ids} strategy={verticalListSortingStrategy}>
          <ul>
            {lists.map((list, index) => (
              <ListRowView key={list.id} list={list} menu={menuOf(list, index)} />
            ))}
          </ul>
        </SortableContext>
      </DndContext>
    </SideSection>
  );
}
