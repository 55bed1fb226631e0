import type { PreviewRow } from "@/lib/model/files/report";
import type { TagRow } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";

const MOST_ROWS = 300;

/** The part of the new tree that a file touches, in as many whole levels as fit. */
export function previewOf(before: Tree, after: Tree, touched: ReadonlySet<string>): PreviewRow[] {
  const onTheWay = new Set<string>();
  for (const id of touched) {
    for (let tag = after.find(id); tag && !onTheWay.has(tag.id); tag = after.find(tag.parentId))
      onTheWay.add(tag.id);
  }
  const childrenOf = (id: string | null): TagRow[] =>
    after.children(id).filter((tag) => onTheWay.has(tag.id));

  const shown = new Set<string>();
  for (let level = childrenOf(null); level.length > 0; level = level.flatMap((tag) => childrenOf(tag.id))) {
    // A first level of the file's own tags is worth showing in part.
    if (shown.size + level.length > MOST_ROWS && shown.size > MOST_ROWS / 15) break;
    level = level.slice(0, MOST_ROWS - shown.size);
    for (const { id } of level) shown.add(id);
  }

  const sizeOf = (tag: TagRow): number => childrenOf(tag.id).reduce((sum, child) => sum + sizeOf(child), 1);
  const rowsUnder = (parentId: string | null, depth: number): PreviewRow[] =>
    childrenOf(parentId)
      .filter(({ id }) => shown.has(id))
      .flatMap(({ id, name }) => {
        const more = childrenOf(id).reduce(
          (sum, child) => sum + (shown.has(child.id) ? 0 : sizeOf(child)),
          0,
        );
        return [{ name, depth, isNew: !before.find(id), more }, ...rowsUnder(id, depth + 1)];
      });
  return rowsUnder(null, 0);
}
