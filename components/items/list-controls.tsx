import type { ReactNode } from "react";
import { refine } from "@/components/sync/location";
import { ITEM_SORTS, type ItemSort } from "@/lib/model/items/card";
import { sortOf, type Where } from "@/lib/model/where";
import { counted } from "@/lib/model/words";

const SORT_LABELS: Record<ItemSort, string> = {
  newest: "Newest first",
  oldest: "Oldest first",
  title: "By title",
  list: "List order",
};

export function ListControls({ where, total }: { where: Where; total: number | undefined }): ReactNode {
  return (
    <>
      <p role="status" className="grow whitespace-nowrap text-muted">
        {total !== undefined && counted(total, "item")}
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
          Tagged directly
        </label>
      )}
      <select
        aria-label="Sort"
        value={sortOf(where)}
        onChange={(event) => refine({ sort: event.target.value as ItemSort })}
        className="h-8 cursor-pointer rounded-md bg-page px-1 text-muted hover:bg-hover"
      >
        {ITEM_SORTS.filter((sort) => sort !== "list" || where.list).map((sort) => (
          <option key={sort} value={sort}>
            {SORT_LABELS[sort]}
          </option>
        ))}
      </select>
    </>
  );
}
