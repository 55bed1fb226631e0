import { hierarchy, tree as tidyTree } from "d3-hierarchy";
import type { TagRow } from "@/lib/tree/rows";
import type { Tree } from "@/lib/tree/tree";

export const NODE = { width: 170, height: 24 };
const STEP = { x: 230, y: 30 };

/** Past this many tags a map is unreadable, so it starts with fewer levels. */
const COMFORTABLE = 150;
/** Past this many it is slow too. */
const MOST = 2000;

export interface MapNode {
  id: string;
  name: string;
  x: number;
  y: number;
  /** How many of its children the map leaves out. */
  hidden: number;
  /** At home outside the branch, and drawn for the sake of a link. */
  outside: boolean;
}

export interface MapEdge {
  from: MapNode;
  to: MapNode;
  isLink: boolean;
}

export interface MapLayout {
  nodes: MapNode[];
  edges: MapEdge[];
  box: { x: number; y: number; width: number; height: number };
}

/** How many levels below its root a map shows at first, and how many it can. */
export function levelsFor(tree: Tree, rootId: string | null): { usual: number; most: number } {
  const totals: number[] = [];
  for (
    let level = tree.children(rootId);
    level.length > 0;
    level = level.flatMap(({ id }) => tree.children(id))
  ) {
    totals.push((totals.at(-1) ?? 0) + level.length);
  }
  const within = (limit: number): number => Math.max(totals.filter((total) => total <= limit).length, 1);
  return { usual: within(COMFORTABLE), most: within(MOST) };
}

interface Datum {
  tag: TagRow | undefined;
  level: number;
  outside: boolean;
}

export function layOut(tree: Tree, rootId: string | null, levels: number): MapLayout {
  const inBranch = (id: string): boolean =>
    rootId === null || tree.trail(id).some((tag) => tag.id === rootId);
  const guests = new Set<string>();
  function childrenOf({ tag, level, outside }: Datum): Datum[] {
    if (outside || level >= levels) return [];
    const linked = (tag ? tree.linked(tag.id) : []).filter(
      (id) => !inBranch(id) && guests.size !== guests.add(id).size,
    );
    return [
      ...tree.children(tag?.id ?? null).map((child) => ({ tag: child, level: level + 1, outside: false })),
      ...linked.map((id) => ({ tag: tree.get(id), level: level + 1, outside: true })),
    ].slice(0, MOST);
  }

  const placed = tidyTree<Datum>()
    .nodeSize([STEP.y, STEP.x])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.4))(
    hierarchy({ tag: tree.find(rootId), level: 0, outside: false }, childrenOf),
  );
  const nodes = new Map<string, MapNode>();
  for (const { data, x, y, children = [] } of placed) {
    const { id = "", name = "All tags" } = data.tag ?? {};
    const hidden = tree.children(id || null).length - children.filter((child) => !child.data.outside).length;
    nodes.set(id, { id, name, x: y, y: x, hidden, outside: data.outside });
  }

  // Super-tags from outside the branch stand in a column before its root, each as level with its tag as there is room for.
  const members = [...nodes.values()].filter((node) => !node.outside).sort((a, b) => a.y - b.y);
  let free = -Infinity;
  for (const member of members) {
    for (const id of tree.alsoUnder(member.id).filter((parent) => !nodes.has(parent) && !inBranch(parent))) {
      const y = Math.max(member.y, free);
      nodes.set(id, { id, name: tree.get(id).name, x: -STEP.x, y, hidden: 0, outside: true });
      free = y + STEP.y;
    }
  }

  const all = [...nodes.values()];
  const edge = (parentId: string, to: MapNode, isLink: boolean): MapEdge[] => {
    const from = nodes.get(parentId);
    return from && !(from.outside && to.outside) ? [{ from, to, isLink }] : [];
  };
  const edges = all.flatMap((node) => [
    ...(node.outside || node.id === (rootId ?? "")
      ? []
      : edge(tree.get(node.id).parentId ?? "", node, false)),
    ...tree.alsoUnder(node.id).flatMap((parentId) => edge(parentId, node, true)),
  ]);
  const [xs, ys] = [all.map((node) => node.x), all.map((node) => node.y)];
  const [x, y] = [Math.min(...xs) - 24, Math.min(...ys) - 36];
  return {
    nodes: all,
    edges,
    box: { x, y, width: Math.max(...xs) + NODE.width + 64 - x, height: Math.max(...ys) + 36 - y },
  };
}
