import type { Tree } from "@/lib/model/tags/tree";

/** A tree on one line: `a(b c) d^b`, where `^b` means also under b. */
export function sketch(tree: Tree, parentId: string | null = null): string {
  return tree
    .children(parentId)
    .map(({ id, name }) => {
      const links = tree.alsoUnder(id).map((parent) => `^${tree.get(parent).name}`);
      const inside = sketch(tree, id);
      return name + links.sort().join("") + (inside && `(${inside})`);
    })
    .join(" ");
}
