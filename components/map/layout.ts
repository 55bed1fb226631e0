import { hierarchy, tree as tidyTree } from "d3-hierarchy";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";

export const NODE_HEIGHT = 24;
const GAP = { x: 56, y: 32 };
const PADDING = 18;
const CHARACTER_WIDTH = 7.8;
const MOST_CHARACTERS = 26;

/** East Asian characters and emoji take the room of two. */
const lengthOf = (text: string): number =>
  [...text].reduce((sum, character) => sum + (character > "\u2e7f" ? 2 : 1), 0);

export function fitted(name: string): string {
  let room = MOST_CHARACTERS;
  const shown = [...name].filter((character) => (room -= lengthOf(character)) >= 0).join("");
  return shown === name ? name : `${shown.trimEnd()}…`;
}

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
  nodeWidth: number;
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
    .nodeSize([GAP.y, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.4))(
    hierarchy({ tag: tree.find(rootId), level: 0, outside: false }, childrenOf),
  );
  const nodes = new Map<string, MapNode>();
  for (const { data, x, y, children = [] } of placed) {
    const { id = "", name = "All tags" } = data.tag ?? {};
    const hidden = tree.children(id || null).length - children.filter((child) => !child.data.outside).length;
    nodes.set(id, { id, name, x: y, y: x, hidden, outside: data.outside });
  }

  // A super-tag from outside the branch stands on top of the column before its tag.
  const tops = new Map<number, number>();
  for (const { x, y } of nodes.values()) tops.set(x, Math.min(y, tops.get(x) ?? y));
  for (const member of [...nodes.values()].filter((node) => !node.outside)) {
    for (const id of tree.alsoUnder(member.id).filter((parent) => !nodes.has(parent) && !inBranch(parent))) {
      const [x, y] = [member.x - 1, (tops.get(member.x - 1) ?? GAP.y * 1.4) - GAP.y * 1.4];
      nodes.set(id, { id, name: tree.get(id).name, x, y, hidden: 0, outside: true });
      tops.set(x, y);
    }
  }

  const all = [...nodes.values()];
  const nodeWidth = Math.max(...all.map(({ name }) => lengthOf(fitted(name)))) * CHARACTER_WIDTH + PADDING;
  for (const node of all) node.x *= nodeWidth + GAP.x;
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
    nodeWidth,
    box: { x, y, width: Math.max(...xs) + nodeWidth + 64 - x, height: Math.max(...ys) + 36 - y },
  };
}
