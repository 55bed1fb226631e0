import { Rows4 } from "lucide-react";
import type { ReactNode } from "react";
import { refine } from "@/components/sync/location";
import { IconButton } from "@/components/ui/button";
import { useCompact } from "@/components/ui/remembered-looks";
import type { ItemSort } from "@/lib/model/items/card";
import { sortOf, sortsOf, type Where } from "@/lib/model/where";
import { counted, formatNumber } from "@/lib/model/words";

const SORT_LABELS: Record<ItemSort, string> = {
  newest: "Newest first",
  oldest: "Oldest first",
  title: "By title",
  list: "List order",
  relevance: "Best first",
};

export function ListControls({
  where,
  total,
  archived,
  offer,
}: {
  where: Where;
  total: number | undefined;
  archived: number;
  offer: ReactNode;
}): ReactNode {
  const [compact, setCompact] = useCompact();
  return (
    <div className="flex min-w-0 grow items-center gap-x-3 @max-md:gap-x-1">
      <p className="flex min-w-0 grow flex-wrap items-center gap-x-2 whitespace-nowrap text-muted">
        <span role="status">{total !== undefined && counted(total, "item")}</span>
        {(archived > 0 || where.archived) && (
          <button
            type="button"
            className="link h-6 text-xs"
            onClick={() => refine({ archived: where.archived ? undefined : true })}
          >
            {where.archived ? "Hide archived" : `Show ${formatNumber(archived)} archived`}
          </button>
        )}
        {offer}
      </p>
      {where.tag && (
        <label className="flex h-8 cursor-pointer items-center gap-2 whitespace-nowrap text-muted">
          <input
            type="checkbox"
            role="switch"
            className="switch"
            checked={where.direct ?? false}
            onChange={(event) => refine({ direct: event.target.checked || undefined })}
          />
          <span className="@max-md:sr-only">Tagged directly</span>
          <span aria-hidden className="@md:hidden">
            Direct
          </span>
        </label>
      )}
      <select
        aria-label="Sort"
        value={sortOf(where)}
        onChange={(event) => refine({ sort: event.target.value as ItemSort })}
        className="h-8 cursor-pointer rounded-md bg-page px-1 text-muted hover:bg-hover"
      >
        {sortsOf(where).map((sort) => (
          <option key={sort} value={sort}>
            {SORT_LABELS[sort]}
          </option>
        ))}
      </select>
      <IconButton
        icon={Rows4}
        label="Compact view"
        aria-pressed={compact}
        onClick={() => setCompact(!compact)}
        className="-ml-1.5"
      />
    </div>
  );
}
