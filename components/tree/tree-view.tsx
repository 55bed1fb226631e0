import { DndContext } from "@dnd-kit/core";
import { useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { useWhere } from "@/components/sync/location";
import { useOriginOf } from "@/components/sync/use-ontologies";
import { CargoLabel, CargoOverlay, useDragSensors } from "@/components/ui/dragging";
import { withParams } from "@/lib/client/http";
import { present } from "@/lib/model/collections";
import { colorOf } from "@/lib/model/tags/fields";
import { useRowHeight, widthAt } from "./geometry";
import { LandingMark } from "./landing-mark";
import { chooseTag, selectRange, toggleSelected } from "./selection";
import { useShownTree } from "./shown-tree";
import { useTreeControls } from "./tree-context";
import { rowId, TreeRow } from "./tree-row";
import { useBranchCounts } from "./use-branch-counts";
import { useCursor } from "./use-cursor";
import { useRowMenu } from "./use-row-menu";
import { useRowSlots } from "./use-row-slots";
import { useTreeDrag } from "./use-tree-drag";
import { useTreeKeys } from "./use-tree-keys";
import { useVirtualRows } from "./use-virtual-rows";
import { indexOfRow, type Row } from "./visible-rows";

const AUTO_SCROLL = { layoutShiftCompensation: false, threshold: { x: 0, y: 0.08 }, acceleration: 14 };
/** The tree announces landings itself, in words that dnd-kit does not have. */
const SILENT = {
  restoreFocus: false,
  announcements: {
    onDragStart: () => undefined,
    onDragOver: () => undefined,
    onDragEnd: () => undefined,
    onDragCancel: () => undefined,
  },
};

export const TREE_ID = "tag-tree";

export function TreeView({ withCounts }: { withCounts: boolean }): ReactNode {
  const shown = useShownTree();
  const { tree, rows, complete, editable, editing, selected, filtered } = shown;
  const controls = useTreeControls();
  const scroller = useRef<HTMLDivElement>(null);
  const rowHeight = useRowHeight();
  const drag = useTreeDrag(shown, scroller, rowHeight);
  const menu = useRowMenu(shown);
  const originOf = useOriginOf();
  const sensors = useDragSensors({ keyboard: false });

  const cursor = useCursor(rows, shown.cursor);
  const [firstKey] = useState(complete ? undefined : rows[0]?.key);
  const [takenOverAt, setTakenOverAt] = useState(complete ? 0 : null);
  if (complete && takenOverAt === null)
    setTakenOverAt(filtered ? 0 : Math.max(indexOfRow(rows, firstKey), 0));
  const { direct, map } = useWhere();
  const aimed = drag.byKeyboard ? drag.landing?.index : undefined;
  const indexes = useVirtualRows({
    scroller,
    count: rows.length,
    rowHeight,
    takenOverAt,
    pinned: [cursor, indexOfRow(rows, drag.lifted?.key), indexOfRow(rows, editing?.id)],
    follow: {
      index: aimed ?? cursor,
      depth: rows[cursor]?.depth ?? 0,
      request: aimed ?? `cursor ${shown.scrolls}`,
    },
  });
  const mounted = indexes.flatMap((index) => (rows[index] ? { index, row: rows[index] } : []));
  const slots = useRowSlots(
    mounted.map(({ row }) => row.key),
    shown.filter,
  );
  const counts = useBranchCounts(withCounts && complete ? mounted.map(({ row }) => row.tag.id) : []);
  const handleKey = useTreeKeys(
    shown,
    cursor,
    editable ? { actionsOf: menu.actionsOf, lift: drag.liftByKeyboard } : null,
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !complete) return;
    if (drag.byKeyboard) drag.steer(event);
    // Escape ends a pointer's drag, and should not close the drawer too.
    else if (drag.lifted) event.preventDefault();
    else handleKey(event);
  }

  /** The row and the part of it that an event is on. A row that is being named looks after itself. */
  function hit({ target }: MouseEvent): { row?: Row; part?: HTMLElement | null } {
    const row = rows[Number((target as Element).closest<HTMLElement>("[data-index]")?.dataset.index)];
    return row && row.key !== editing?.id && !(target as Element).closest("a")
      ? { row, part: (target as Element).closest<HTMLElement>("[data-part=toggle], [data-part=menu]") }
      : {};
  }

  function onClick(event: MouseEvent): void {
    const { row, part } = hit(event);
    if (!row) return;
    scroller.current?.focus({ preventScroll: true });
    if (part) controls.moveCursor(row.key);
    if (part?.dataset.part === "toggle") controls.setOpen(row.key, !row.open);
    else if (part) menu.open(row, part);
    else if (editable && event.shiftKey) selectRange(shown, controls, row);
    else if (editable && (event.ctrlKey || event.metaKey)) toggleSelected(shown, controls, row);
    else chooseTag(shown, controls, row.tag.id);
  }

  function onDoubleClick(event: MouseEvent): void {
    const { row, part } = hit(event);
    if (editable && row && !row.isLink && !part) controls.rename(tree, row.key);
  }

  /** From a right click, or from the menu key or Shift+F10. A long touch is a drag instead. */
  function onContextMenu(event: MouseEvent): void {
    const byKey = event.target === event.currentTarget;
    const row = byKey ? rows[cursor] : hit(event).row;
    if (!editable || !row) return;
    event.preventDefault();
    if ((event.nativeEvent as PointerEvent).pointerType === "touch") return;
    controls.moveCursor(row.key);
    menu.open(row, byKey ? present(document.getElementById(rowId(row.key))) : event);
  }

  return (
    <DndContext
      id={TREE_ID}
      sensors={sensors}
      autoScroll={AUTO_SCROLL}
      accessibility={SILENT}
      onDragStart={drag.liftByPointer}
      onDragEnd={drag.drop}
      onDragCancel={drag.cancel}
    >
      <div
        ref={scroller}
        id={TREE_ID}
        role={complete ? "tree" : "navigation"}
        aria-label="Tags"
        aria-multiselectable={complete ? editable : undefined}
        aria-activedescendant={complete && rows[cursor] ? rowId(rows[cursor].key) : undefined}
        tabIndex={0}
        data-dragging={drag.lifted ? "" : undefined}
        {...{ onKeyDown, onClick, onDoubleClick, onContextMenu }}
        onBlur={drag.byKeyboard ? drag.cancel : undefined}
        className="min-h-0 grow overflow-auto outline-none [--row:28px] [overflow-anchor:none] pointer-coarse:[--row:44px]"
      >
        <div
          role="none"
          className="relative contain-layout"
          style={{
            height: `calc(${rows.length + 2} * var(--row))`,
            // So that the server's first row can stay at the top, however few follow it.
            minHeight:
              takenOverAt && !filtered
                ? `calc(${Math.min(takenOverAt, rows.length - 1)} * var(--row) + 100%)`
                : undefined,
            minWidth: widthAt(Math.max(...mounted.map(({ row }) => row.depth))),
          }}
        >
          {mounted.map(({ row, index }) => (
            <TreeRow
              key={slots.get(row.key)}
              {...{ row, index, editable }}
              href={complete ? undefined : withParams("", { tag: row.tag.id, direct, map })}
              editing={row.key === editing?.id}
              selected={selected.has(row.key)}
              hasCursor={index === cursor}
              carried={drag.lifted?.carried.has(row.key) ?? false}
              highlight={filtered?.key}
              count={counts.get(row.tag.id)?.count}
              color={colorOf(tree, row.tag.id)}
              origin={originOf(row.tag)?.name}
            />
          ))}
          {drag.landing && (
            <LandingMark
              landing={drag.landing}
              rowHeight={rowHeight}
              blocked={drag.cargo?.blocked ?? false}
            />
          )}
        </div>
      </div>
      {drag.byKeyboard && drag.cargo && (
        <div className="absolute right-2 bottom-2 z-10">
          <CargoLabel {...drag.cargo} />
        </div>
      )}
      <CargoOverlay cargo={drag.cargo} />
    </DndContext>
  );
}
