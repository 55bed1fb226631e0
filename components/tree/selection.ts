import type { ShownTree } from "./shown-tree";
import type { PageTree } from "./tree-context";
import type { TreeControls } from "./tree-state";
import { matchingRows, type Row } from "./visible-rows";

/** What an action on a row applies to: the selection if the row is part of it, and else that row alone. */
export const targetsOf = ({ selected, tree }: ShownTree, id: string): string[] =>
  selected.has(id) ? [...selected].filter((other) => tree.find(other)) : [id];

const tagsIn = (rows: readonly Row[]): string[] => rows.filter((row) => !row.isLink).map((row) => row.tag.id);

export function toggleSelected({ selected }: ShownTree, controls: TreeControls, { key, tag }: Row): void {
  controls.select(
    selected.has(tag.id) ? [...selected].filter((id) => id !== tag.id) : [...selected, tag.id],
    key,
  );
}

export function selectRange(
  { rows, anchor }: ShownTree,
  controls: TreeControls,
  to: Row,
  fallback: Row = to,
): void {
  const from = rows.find((row) => row.key === anchor) ?? fallback;
  const [a, b] = [rows.indexOf(from), rows.indexOf(to)];
  controls.select(tagsIn(rows.slice(Math.min(a, b), Math.max(a, b) + 1)), to.key, from.key);
}

export function selectAll({ rows, filtered }: ShownTree, controls: TreeControls, { key }: Row): void {
  const ids = tagsIn(matchingRows(rows, filtered));
  controls.select(ids, ids.includes(key) ? key : (ids[0] ?? key));
}

export function chooseTag({ tree, onChoose }: PageTree, controls: TreeControls, id: string): void {
  controls.choose(tree, id);
  onChoose(id);
}
