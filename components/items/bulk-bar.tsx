import clsx from "clsx";
import { X } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { rescueFocus } from "@/components/ui/focus";
import type { Picked } from "@/lib/model/items/card";
import { STATES } from "@/lib/model/items/fields";
import { formatNumber } from "@/lib/model/words";
import type { ItemSelection } from "./item-selection";
import { useItemActions } from "./use-item-actions";

export function BulkBar({
  selection,
  picked,
  total,
  onSelectAll,
}: {
  selection: ItemSelection;
  picked: Picked;
  total: number;
  onSelectAll: () => void;
}): ReactNode {
  const actions = useItemActions()(picked, selection.clear);
  useEffect(() => rescueFocus, []);
  return (
    <div
      role="group"
      aria-label="Selected items"
      className="flex min-w-0 grow flex-wrap items-center gap-x-1"
    >
      <span role="status" className="font-medium pointer-coarse:leading-11">
        {formatNumber(picked.count)} selected
      </span>
      {total > picked.count && (
        <button type="button" className="link h-8 px-1.5" onClick={onSelectAll}>
          Select all {formatNumber(total)}
        </button>
      )}
      <div className="ml-auto flex flex-wrap">
        {actions.map(({ label, icon, run, danger }, index) => (
          <Button
            key={label}
            tone="quiet"
            icon={icon}
            title={label}
            className={clsx("px-2!", danger && "text-danger!")}
            onClick={run}
          >
            <span className={index < STATES.length ? "sr-only" : "@max-4xl:sr-only"}>{label}</span>
          </Button>
        ))}
      </div>
      <IconButton icon={X} label="Clear the selection" className="@max-lg:hidden" onClick={selection.clear} />
    </div>
  );
}
