import {
  DragOverlay,
  KeyboardSensor,
  MouseSensor,
  TouchSensor,
  useSensor,
  useSensors,
  type Modifier,
  type SensorDescriptor,
  type SensorOptions,
} from "@dnd-kit/core";
import { sortableKeyboardCoordinates } from "@dnd-kit/sortable";
import { getEventCoordinates } from "@dnd-kit/utilities";
import clsx from "clsx";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { formatNumber } from "@/lib/model/words";
import { useHydrated } from "./use-hydrated";

/** How long a drag rests on a closed row before it opens. */
export const OPEN_AFTER_MS = 650;

const MOUSE = { activationConstraint: { distance: 5 } };
/** A touch that moves at once scrolls. One that rests first drags. */
const TOUCH = { activationConstraint: { delay: 250, tolerance: 8 } };
const KEYBOARD = { coordinateGetter: sortableKeyboardCoordinates, scrollBehavior: "auto" as const };

export function useDragSensors({ keyboard }: { keyboard: boolean }): SensorDescriptor<SensorOptions>[] {
  const keys = useSensor(KeyboardSensor, KEYBOARD);
  return useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH), keyboard ? keys : null);
}

export interface Pointer {
  x: number;
  y: number;
  altKey: boolean;
}

/**
 * Reports the pointer as it moves, as things scroll under it and as Alt goes down or up, until the returned
 * function is called. dnd-kit's own deltas mix in scrolling, and know nothing of modifier keys.
 */
export function trackPointer(start: Event, report: (pointer: Pointer) => void): () => void {
  let pointer = { x: 0, y: 0, altKey: false };
  const update = (event: Event): void => {
    const at = event instanceof KeyboardEvent || event.type === "scroll" ? null : getEventCoordinates(event);
    pointer = { ...pointer, ...at, altKey: "altKey" in event ? event.altKey === true : pointer.altKey };
    report(pointer);
  };
  const stop = new AbortController();
  for (const type of ["mousemove", "touchmove", "scroll", "keydown", "keyup"]) {
    addEventListener(type, update, { capture: true, passive: true, signal: stop.signal });
  }
  update(start);
  return () => stop.abort();
}

const CARGO_WIDTH = 260;

/** Beside the pointer, so that it never hides the landing place. A finger needs it above. */
const besidePointer: Modifier = ({ activatorEvent, draggingNodeRect, transform }) => {
  const start = activatorEvent && getEventCoordinates(activatorEvent);
  if (!start || !draggingNodeRect) return transform;
  const [dx, dy] = activatorEvent.type === "touchstart" ? [-40, -72] : [16, 14];
  const left = Math.max(Math.min(start.x + transform.x + dx, innerWidth - CARGO_WIDTH - 8), 8);
  return {
    ...transform,
    x: left - draggingNodeRect.left,
    y: transform.y + start.y - draggingNodeRect.top + dy,
  };
};

export interface Cargo {
  name: string;
  count: number;
  note?: string | undefined;
  blocked?: boolean;
}

/** A screen reader is told the same through announcements. */
export const CargoLabel = ({ name, count, note, blocked }: Cargo): ReactNode => (
  <div
    aria-hidden
    data-testid="cargo"
    style={{ maxWidth: CARGO_WIDTH }}
    className="w-max rounded-lg bg-raised px-2.5 py-1.5 shadow-float"
  >
    <div className="flex items-center gap-2 font-medium">
      <span className="truncate">{name}</span>
      {count > 1 && (
        <span className="rounded-full bg-accent px-1.5 text-xs text-on-accent tabular-nums">
          {formatNumber(count)}
        </span>
      )}
    </div>
    {note && <p className={clsx("text-xs wrap-anywhere", blocked ? "text-danger" : "text-muted")}>{note}</p>}
  </div>
);

export const CargoOverlay = ({ cargo }: { cargo: Cargo | null }): ReactNode =>
  useHydrated() &&
  createPortal(
    <DragOverlay dropAnimation={null} modifiers={[besidePointer]} className="pointer-events-none">
      {cargo && <CargoLabel {...cargo} />}
    </DragOverlay>,
    document.body,
  );
