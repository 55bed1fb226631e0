import type { DragStartEvent } from "@dnd-kit/core";
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type RefObject } from "react";
import { useSync } from "@/components/sync/provider";
import { announce } from "@/components/ui/announce";
import { OPEN_AFTER_MS, trackPointer, type Cargo } from "@/components/ui/dragging";
import { dispatchKey, type KeyMap } from "@/components/ui/keys";
import { foresee } from "@/lib/client/view";
import { idsOf } from "@/lib/model/collections";
import { anchorOf } from "@/lib/model/place";
import { Refusal } from "@/lib/model/refusal";
import type { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { INDENT } from "./geometry";
import { landAt, landInGap, nextGap, type Landing, type Lifted } from "./landing";
import { targetsOf } from "./selection";
import type { ShownTree } from "./shown-tree";
import { useTreeControls } from "./tree-context";
import { useMove, type Move } from "./use-move";
import { indexOfRow, type Row } from "./visible-rows";

/** In rows from the top for a pointer, and by the row below for the keyboard. Null is outside the tree. */
type Aim = { y: number; shift: number; link: boolean } | { above: string | null; shift: number } | null;

interface Drag {
  key: string;
  ids: string[];
  aim: Aim;
}

export interface TreeDrag {
  lifted: Lifted | null;
  landing: Landing | null;
  cargo: Cargo | null;
  byKeyboard: boolean;
  /** Steers a drag by keyboard. */
  steer: (event: KeyboardEvent) => void;
  liftByPointer: (event: DragStartEvent) => void;
  liftByKeyboard: (row: Row) => void;
  drop: () => void;
  cancel: () => void;
}

function landingOf(rows: readonly Row[], lifted: Lifted, aim: Aim): Landing | null {
  if (!aim) return null;
  if ("y" in aim) return landAt(rows, lifted, aim.y, aim.shift, aim.link);
  const index = indexOfRow(rows, aim.above);
  return landInGap(rows, lifted, index < 0 ? rows.length : index, aim.shift);
}

function moveOf({ ids, aim }: Drag, { parentId, place, mark }: Landing): Move | null {
  if (!aim || !("link" in aim) || !aim.link) return { type: "moveTags", ids, parentId, place };
  return parentId && mark === "frame" ? { type: "linkTags", ids, parentId } : null;
}

function inWords(tree: Tree, move: Move): string {
  const parent = tree.find(move.parentId);
  if (move.type === "linkTags") return `Also under ${quoted(parent?.name ?? "")}`;
  const after = tree.find(anchorOf(move.place ?? "last"));
  const place = after ? `After ${quoted(after.name)}` : move.place === "first" ? "First" : "Last";
  return `${place}, ${parent ? `in ${quoted(parent.name)}` : "at the top level"}`;
}

/** The landing is worked out from the rows at each render, so a change from another tab can arrive mid-drag. */
export function useTreeDrag(
  shown: ShownTree,
  scroller: RefObject<HTMLElement | null>,
  rowHeight: number,
): TreeDrag {
  const { tree, rows } = shown;
  const { store } = useSync();
  const controls = useTreeControls();
  const runMove = useMove();
  const [drag, setDrag] = useState<Drag | null>(null);
  // A release can come before the last move has been rendered, and must land where the pointer is.
  const latestAim = useRef<Aim>(null);
  const untrack = useRef<() => void>(undefined);
  useEffect(() => () => untrack.current?.(), []);

  const { key, ids } = drag ?? {};
  const lifted = useMemo(
    () =>
      key && ids
        ? { key, carried: new Set(ids.flatMap((id) => [id, ...idsOf(tree.descendants(id))])) }
        : null,
    [tree, key, ids],
  );
  const landing = drag && lifted && landingOf(rows, lifted, drag.aim);
  const move = drag && landing && moveOf(drag, landing);

  // The planner that will run the drop says whether it may, so pointer, keyboard and server cannot disagree.
  const wanted = JSON.stringify(move);
  const [verdict, setVerdict] = useState<{ on: string; reason?: string }>();
  useEffect(() => {
    const asked = JSON.parse(wanted) as Move | null;
    if (!asked) return;
    void foresee(store.state.view, asked).then((foreseen) => {
      const reason = foreseen instanceof Refusal ? foreseen.message : undefined;
      setVerdict({ on: wanted, reason });
      announce(reason ?? `${inWords(tree, asked)}.`);
    });
  }, [wanted, store, tree]);
  const reason = verdict?.on === wanted ? verdict.reason : undefined;

  const hovered = landing?.mark === "frame" ? rows[landing.index] : undefined;
  const toOpen = hovered?.open === false && !lifted?.carried.has(hovered.key) ? hovered.key : undefined;
  useEffect(() => {
    if (!toOpen) return;
    const timer = setTimeout(() => controls.setOpen(toOpen, true), OPEN_AFTER_MS);
    return () => clearTimeout(timer);
  }, [toOpen, controls]);

  function aimAt(aim: Aim): void {
    latestAim.current = aim;
    setDrag((current) => current && { ...current, aim });
  }

  function lift(id: string, aim: Aim): void {
    latestAim.current = aim;
    setDrag({ key: id, ids: idsOf(tree.outermost(targetsOf(shown, id))), aim });
  }

  function cancel(): void {
    untrack.current?.();
    setDrag(null);
  }

  function drop(): void {
    const aim = latestAim.current;
    const last = lifted && landingOf(rows, lifted, aim);
    const made = drag && last && moveOf({ ...drag, aim }, last);
    cancel();
    if (made) void runMove(made);
  }

  function liftByPointer({ active, activatorEvent }: DragStartEvent): void {
    let startX: number | undefined;
    lift(String(active.id), null);
    untrack.current = trackPointer(activatorEvent, ({ x, y, altKey }) => {
      const box = scroller.current?.getBoundingClientRect();
      if (!box) return;
      const top = Math.min(Math.max(y - box.top, 0), box.height) + (scroller.current?.scrollTop ?? 0);
      const shift = Math.trunc((x - (startX ??= x)) / (1.5 * INDENT));
      aimAt(x > box.right + 2 * INDENT ? null : { y: top / rowHeight, shift, link: altKey });
    });
  }

  function keysOf(held: Lifted, { index, depth }: Landing): KeyMap {
    const above = (gap: number): string | null => rows[gap]?.key ?? null;
    const step = (direction: 1 | -1) => () =>
      aimAt({ above: above(nextGap(rows, held, index, direction)), shift: 0 });
    const sideways = (levels: number) => () =>
      aimAt({ above: above(index), shift: depth + levels - landInGap(rows, held, index, 0).depth });
    return {
      Up: step(-1),
      Down: step(1),
      Left: sideways(-1),
      Right: sideways(1),
      Home: () => aimAt({ above: above(0), shift: 0 }),
      End: () => aimAt({ above: null, shift: -rows.length }),
      Space: drop,
      Enter: drop,
      Escape: () => {
        cancel();
        announce("Move cancelled.");
      },
    };
  }

  const name = ids?.length === 1 ? (tree.find(key)?.name ?? "") : `${ids?.length} tags`;
  return {
    lifted,
    landing: move && landing,
    cargo: lifted && {
      name,
      count: lifted.carried.size,
      note: reason ?? (move ? inWords(tree, move) : undefined),
      blocked: reason !== undefined,
    },
    byKeyboard: drag?.aim != null && "above" in drag.aim,
    steer: (event) => void (lifted && landing && dispatchKey(event, keysOf(lifted, landing))),
    liftByPointer,
    liftByKeyboard: (row) => lift(row.key, { above: row.key, shift: 0 }),
    drop,
    cancel,
  };
}
