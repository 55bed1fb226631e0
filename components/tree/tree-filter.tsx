import { ListFilter, X } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { focusOn } from "@/components/ui/focus";
import { dispatchKey } from "@/components/ui/keys";
import { tagsHolding } from "@/lib/model/tags/lookup";
import { chooseTag } from "./selection";
import { useShownTree } from "./shown-tree";
import { useTreeControls } from "./tree-context";
import { TREE_ID } from "./tree-view";
import { matchingRows } from "./visible-rows";

export const FILTER_ID = "tag-filter";

export function TreeFilter(): ReactNode {
  const shown = useShownTree();
  const controls = useTreeControls();
  const { tree, filter, filtered, rows } = shown;

  // The first keystroke would otherwise work out the key of every name.
  useEffect(() => {
    const timer = setTimeout(() => tagsHolding(tree, ""), 500);
    return () => clearTimeout(timer);
  }, [tree]);

  function enterTree(choose: boolean): void {
    const [row] = matchingRows(rows, filtered);
    if (!row) return;
    if (choose) chooseTag(shown, controls, row.tag.id);
    else controls.moveCursor(row.key);
    focusOn(TREE_ID);
  }

  return (
    <div className="relative mx-2.5 mb-1.5">
      <ListFilter className="pointer-events-none absolute top-1/2 left-2 -translate-y-1/2 text-muted" />
      <input
        id={FILTER_ID}
        data-finds-tags
        aria-label="Filter tags"
        placeholder="Filter tags"
        autoComplete="off"
        value={filter}
        onChange={(event) => {
          controls.setFilter(event.target.value);
          document.getElementById(TREE_ID)?.scrollTo(0, 0);
        }}
        onKeyDown={(event) =>
          dispatchKey(event, {
            Down: () => enterTree(false),
            Enter: () => enterTree(true),
            Escape: filter ? () => controls.setFilter("") : undefined,
          })
        }
        className="field border-line px-8"
      />
      {filter && (
        <IconButton
          icon={X}
          label="Clear the filter"
          onClick={() => {
            controls.setFilter("");
            focusOn(FILTER_ID);
          }}
          className="absolute top-0 right-0"
        />
      )}
    </div>
  );
}
