import { createContext, use, useEffect, useLayoutEffect, useMemo, useState, type ReactNode } from "react";
import { useFirstRender } from "@/components/sync/with-tree";
import { readStored, writeStored } from "@/components/ui/use-stored";
import { idsOf, present } from "@/lib/model/collections";
import type { Tree } from "@/lib/model/tags/tree";
import { usePageTree, type PageTree } from "./tree-context";
import { allOpen, initialState, TRANSITIONS, type TreeState } from "./tree-state";
import { useLooksCookie } from "./use-looks-cookie";
import { filterTree, rowsFromServer, visibleRows, withNewRow, type Filtered, type Row } from "./visible-rows";

export interface ShownTree extends TreeState, PageTree {
  rows: Row[];
  filtered: Filtered | null;
}

const Shown = createContext<ShownTree | null>(null);

export const useShownTree = (): ShownTree => present(use(Shown));

const useRows = (
  tree: Tree | null,
  { all, byHand }: TreeState["openness"],
  editing: TreeState["editing"],
  filtered: Filtered | null,
): Row[] =>
  useMemo(() => {
    if (!tree) return [];
    // Another tab can move a tag into a closed branch while it is being named here.
    const parentId = editing && ("place" in editing ? editing.parentId : tree.find(editing.id)?.parentId);
    const aboveEditing = idsOf(tree.trail(parentId ?? null));
    const isOpen = (id: string): boolean =>
      aboveEditing.includes(id) || (byHand[id] ?? (all && (filtered?.children.has(id) ?? true)));
    const existing = visibleRows(tree, isOpen, filtered);
    return editing && "place" in editing && !tree.find(editing.id) ? withNewRow(existing, editing) : existing;
  }, [tree, all, byHand, editing, filtered]);

/** It holds the pane alone. React walks all that is inside a provider when its value changes, here at each keystroke. */
export function ShownTreeProvider({ children }: { children: ReactNode }): ReactNode {
  const given = usePageTree();
  const { tree, complete, chosen, storageKey, connect } = given;
  const first = useFirstRender()?.tree;
  const [state, setState] = useState(() =>
    initialState(
      typeof window === "undefined" ? allOpen(false) : readStored(`open:${storageKey}`, allOpen(false)),
    ),
  );
  useLayoutEffect(() => connect(setState), [connect]);
  const { filter, openness, filterOpenness, editing } = state;
  useEffect(() => writeStored(`open:${storageKey}`, openness), [storageKey, openness]);

  const [followed, setFollowed] = useState<string>();
  if (followed !== chosen) {
    setFollowed(chosen);
    // A click has selected it already, and the user may have added to that selection since.
    if (!chosen || !state.selected.has(chosen)) setState(TRANSITIONS.choose(state, tree, chosen));
  }

  const filtered = useMemo(() => filterTree(tree, complete ? filter : ""), [tree, complete, filter]);
  // Kept beside the filtered rows, so that emptying the filter has them at once.
  const unfiltered = useRows(tree, openness, editing, null);
  const narrowed = useRows(filtered && tree, filterOpenness, editing, filtered);
  const fromServer = useMemo(
    () => (complete ? null : rowsFromServer(tree, first?.rows ?? [])),
    [tree, complete, first],
  );
  const rows = fromServer ?? (filtered ? narrowed : unfiltered);
  useLooksCookie(storageKey, complete && !filtered ? rows : null, chosen, openness);

  return <Shown value={{ ...state, ...given, rows, filtered }}>{children}</Shown>;
}
