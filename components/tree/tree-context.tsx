"use client";

import { createContext, use, useState, type ReactNode } from "react";
import { useFirstRender } from "@/components/sync/with-tree";
import { present } from "@/lib/model/collections";
import type { Tree } from "@/lib/model/tags/tree";
import { makeControls, type Connect, type TreeControls } from "./tree-state";

interface TreeProps {
  tree: Tree;
  /** Until then, `tree` is a part, and the rows are those that the server has rendered. */
  complete: boolean;
  editable: boolean;
  /** The tag that the rest of the page shows. */
  chosen: string | undefined;
  onChoose: (id: string) => void;
  /** Names this tree in the browser's storage. */
  storageKey: string;
}

export interface PageTree extends TreeProps {
  /** The number of tags. */
  size: number;
  /** For the tree's pane, which holds the state. */
  connect: Connect;
}

const Given = createContext<PageTree | null>(null);
const Controls = createContext<TreeControls | null>(null);

export const usePageTree = (): PageTree => present(use(Given));

/** Apart from the tree, so that using them does not render a component at every change. */
export const useTreeControls = (): TreeControls => present(use(Controls));

/** Gives a page its tree, and lets any part of the page steer the pane that shows it. */
export function TreeProvider({ children, ...props }: TreeProps & { children: ReactNode }): ReactNode {
  const first = useFirstRender()?.tree;
  const size = props.complete ? props.tree.size : (first?.size ?? 0);
  const [{ controls, connect }] = useState(makeControls);
  return (
    <Controls value={controls}>
      <Given value={{ ...props, size, connect }}>{children}</Given>
    </Controls>
  );
}
