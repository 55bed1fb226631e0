import { groupBy, present } from "@/lib/model/collections";
import type { ReadDetails, TagBuilder } from "./tag-builder";

/** A tag of a file that names parents by reference, in any order. */
export interface GraphNode {
  name: string;
  line: number;
  details: ReadDetails;
  /** Without one it is a root. */
  home?: GraphNode;
  alsoUnder: GraphNode[];
  related?: GraphNode[];
}

/** Adds the nodes, parents first, and gives the tag that each one became. */
export function addGraph(nodes: readonly GraphNode[], tags: TagBuilder): Map<GraphNode, number> {
  const children = groupBy(nodes, (node) => node.home);
  const placed = new Map<GraphNode, number>();

  // The builder refuses a tag that is too deep, which bounds the recursion.
  function place(node: GraphNode, parent: number | null): void {
    if (placed.has(node)) return;
    const tag = tags.add(parent, node.name, node.line, node.details);
    placed.set(node, tag);
    for (const child of children.get(node) ?? []) place(child, tag);
  }

  for (const root of children.get(undefined) ?? []) place(root, null);
  // What is left hangs from a cycle of homes. Another parent is the better way out of it.
  for (const node of nodes) {
    const parent = node.alsoUnder.map((other) => placed.get(other)).find((tag) => tag !== undefined);
    if (parent !== undefined) place(node, parent);
  }
  for (const node of nodes) if (!placed.has(node)) place(cycleAbove(node), null);

  // A home that gave way is offered as a link too, so that the builder reports the cycle.
  for (const [node, tag] of placed) {
    for (const parent of [node.home, ...node.alsoUnder]) {
      const target = parent && placed.get(parent);
      if (target !== undefined) tags.link(tag, target, node.line);
    }
    for (const other of node.related ?? []) tags.relate(tag, present(placed.get(other)), node.line);
  }
  return placed;
}

function cycleAbove(start: GraphNode): GraphNode {
  const seen = new Set<GraphNode>();
  let node = start;
  for (; node.home && !seen.has(node); node = node.home) seen.add(node);
  return node;
}
