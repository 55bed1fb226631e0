import type { ReactNode } from "react";
import type { Tree } from "@/lib/model/tags/tree";

/** The tags above one, each a way there. */
export function Breadcrumb({
  tree,
  id,
  onChoose,
}: {
  tree: Tree;
  id: string;
  onChoose: (id: string) => void;
}): ReactNode {
  const above = tree.trail(id).slice(0, -1);
  return (
    above.length > 0 && (
      <nav aria-label="Path" className="flex flex-wrap items-center gap-x-1 text-xs text-muted">
        {above.map((tag) => (
          <span key={tag.id} className="flex min-w-0 items-center gap-1 after:content-['›']">
            <button
              type="button"
              onClick={() => onChoose(tag.id)}
              className="min-h-6 truncate hover:text-ink hover:underline"
            >
              {tag.name}
            </button>
          </span>
        ))}
      </nav>
    )
  );
}
