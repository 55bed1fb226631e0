import type { Announcements, DragEndEvent, UniqueIdentifier } from "@dnd-kit/core";
import { ArrowDown, ArrowDownToLine, ArrowUp, ArrowUpToLine } from "lucide-react";
import type { Place } from "@/lib/model/place";
import type { Action } from "./menu";
import { SHORTCUTS } from "./shortcuts";

/** Where a sortable row was dropped, as an intent: beside the row that it was over. */
export function droppedAt(ids: readonly string[], { active, over }: DragEndEvent): Place | null {
  if (!over || over.id === active.id) return null;
  const anchor = String(over.id);
  return ids.indexOf(anchor) > ids.indexOf(String(active.id)) ? { after: anchor } : { before: anchor };
}

/** dnd-kit's own announcements would read out ids. */
export function announcementsFor(ids: readonly string[]): Announcements {
  const place = (id: UniqueIdentifier): string => `position ${ids.indexOf(String(id)) + 1} of ${ids.length}`;
  return {
    onDragStart: ({ active }) => `Picked up from ${place(active.id)}.`,
    onDragOver: ({ over }) => (over ? `Over ${place(over.id)}.` : undefined),
    onDragEnd: ({ over }) => (over ? `Dropped at ${place(over.id)}.` : undefined),
    onDragCancel: () => "Cancelled.",
  };
}

interface Neighbours {
  previous: string | undefined;
  next: string | undefined;
  /** Whether rows follow that have not been loaded. */
  more?: boolean;
}

/** The four moves within a sequence, each disabled where it cannot apply. */
export const orderActions = (
  { previous, next, more }: Neighbours,
  move: (place: Place) => void,
): Action[] => [
  { ...SHORTCUTS.moveUp, icon: ArrowUp, disabled: !previous, run: () => move({ before: previous ?? null }) },
  {
    ...SHORTCUTS.moveDown,
    icon: ArrowDown,
    disabled: !next && !more,
    run: () => move(next ? { after: next } : "down"),
  },
  { ...SHORTCUTS.moveToTop, icon: ArrowUpToLine, disabled: !previous, run: () => move("first") },
  { ...SHORTCUTS.moveToBottom, icon: ArrowDownToLine, disabled: !next && !more, run: () => move("last") },
];
