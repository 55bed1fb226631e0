import type { DragEndEvent, DragStartEvent } from "@dnd-kit/core";
import { useEffect, useRef, useState } from "react";
import { useAddToList } from "@/components/lists/use-add-to-list";
import { useSync } from "@/components/sync/provider";
import { useTreeControls } from "@/components/tree/tree-context";
import { OPEN_AFTER_MS, trackPointer, type Cargo } from "@/components/ui/dragging";
import type { Picked } from "@/lib/model/items/card";
import { quoted } from "@/lib/model/words";

interface ItemDrag {
  cargo: Cargo | null;
  onDragStart: (event: DragStartEvent) => void;
  onDragEnd: (event: DragEndEvent) => void;
  onDragCancel: () => void;
}

/**
 * Carries items to a row of the sidebar. Those rows are found under the pointer, by their data attributes:
 * as droppables, dnd-kit would measure each again whenever the tree scrolls.
 */
export function useItemDrag(
  pickUp: (id: string) => Picked,
  onReorder: (picked: Picked, event: DragEndEvent) => void,
): ItemDrag {
  const { run, store } = useSync();
  const addToList = useAddToList();
  const controls = useTreeControls();
  const [carried, setCarried] = useState<Picked | null>(null);
  const [target, setTarget] = useState<HTMLElement | null>(null);
  const under = useRef<Element | null>(null);
  const untrack = useRef<() => void>(undefined);
  useEffect(() => () => untrack.current?.(), []);

  useEffect(() => {
    if (!target) return;
    const { dropTag } = target.dataset;
    const timer = setTimeout(
      () => dropTag && target.ariaExpanded === "false" && controls.setOpen(dropTag, true),
      OPEN_AFTER_MS,
    );
    target.toggleAttribute("data-over", true);
    return () => {
      clearTimeout(timer);
      target.toggleAttribute("data-over", false);
    };
  }, [target, controls]);

  function onDragCancel(): void {
    untrack.current?.();
    under.current = null;
    setCarried(null);
    setTarget(null);
  }

  const destinationOf = (element: HTMLElement | null | undefined) => {
    const { tree, lists } = store.state.view;
    return {
      tag: tree.find(element?.dataset.dropTag),
      list: lists.find(({ id }) => id === element?.dataset.dropList),
    };
  };
  const { tag, list } = destinationOf(target);

  return {
    cargo: carried && {
      name: carried.inWords,
      count: 1,
      note: (tag && `Tag with ${quoted(tag.name)}`) ?? (list && `Add to ${quoted(list.name)}`),
    },
    onDragStart({ active, activatorEvent }) {
      setCarried(pickUp(String(active.id)));
      if (activatorEvent instanceof KeyboardEvent) return;
      untrack.current = trackPointer(activatorEvent, ({ x, y }) => {
        under.current = document.elementFromPoint(x, y);
        setTarget(under.current?.closest<HTMLElement>(".drop-target") ?? null);
      });
    },
    onDragEnd(event) {
      const inSidebar = under.current?.closest("[data-sidebar]");
      const { tag, list } = destinationOf(under.current?.closest<HTMLElement>(".drop-target"));
      onDragCancel();
      if (!carried) return;
      if (tag)
        void run(
          { type: "tagItems", items: carried.items, add: [tag.id] },
          { summary: `Tagged ${carried.inWords} with ${quoted(tag.name)}` },
        );
      else if (list) addToList(carried, list);
      else if (!inSidebar) onReorder(carried, event);
    },
    onDragCancel,
  };
}
