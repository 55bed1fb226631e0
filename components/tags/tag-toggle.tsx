import type { ReactNode } from "react";
import { useTree } from "@/components/sync/provider";
import { Keys } from "@/components/ui/notices";
import { tagsCalled } from "@/lib/model/tags/lookup";
import { formatNumber } from "@/lib/model/words";
import { showPath } from "./tag-label";

interface TagToggleProps {
  id: string;
  pressed: boolean;
  onClick: () => void;
  why?: string;
  keys?: string;
  count?: number | undefined;
  /** Whether the tag above is named too. */
  withParent?: boolean;
}

/** A tag that is on offer, to be taken or left. */
export function TagToggle({ id, pressed, onClick, why, keys, count, withParent }: TagToggleProps): ReactNode {
  const tree = useTree();
  const path = tree.path(id);
  const isAmbiguous = withParent ?? tagsCalled(tree, path.at(-1) ?? "").length > 1;
  return (
    <button
      type="button"
      aria-pressed={pressed}
      aria-keyshortcuts={keys}
      title={[showPath(path), why].filter(Boolean).join("\n")}
      onClick={onClick}
      className="group/toggle flex max-w-full shrink-0 items-center justify-center rounded-md text-xs"
    >
      <span className="flex h-6 min-w-0 items-center gap-1.5 rounded-md border border-edge px-1.5 group-hover/toggle:bg-hover group-aria-pressed/toggle:border-transparent group-aria-pressed/toggle:bg-tint group-aria-pressed/toggle:font-medium group-aria-pressed/toggle:text-accent">
        <span className="truncate">{showPath(path.slice(isAmbiguous ? -2 : -1))}</span>{" "}
        {count !== undefined && (
          <span className="font-normal text-muted tabular-nums">{formatNumber(count)}</span>
        )}
        {keys && (
          <span
            aria-hidden
            className="font-normal in-[li:not(:has([data-proposal]:focus))]:hidden pointer-coarse:hidden"
          >
            <Keys>{keys}</Keys>
          </span>
        )}
      </span>
    </button>
  );
}
