import { Minus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { refine } from "@/components/sync/location";
import { useTree } from "@/components/sync/provider";
import { chipButton } from "@/components/tags/chip";
import { showPath } from "@/components/tags/tag-label";
import { groupBy } from "@/lib/model/collections";
import { saysNothing, type Tally } from "@/lib/model/items/card";
import { nameKey } from "@/lib/model/names";
import type { Query } from "@/lib/model/search/query";
import { termFor } from "@/lib/model/search/tag-terms";
import type { Where } from "@/lib/model/where";
import { formatNumber } from "@/lib/model/words";
import { narrowed } from "./narrow";

const FIRST = 6;

interface Facet {
  label: string;
  title: string;
  count: number;
  condition: () => Query;
}

/** The tags and kinds among the results, each a way to narrow them or to leave some out. */
export function Facets({ where, tally }: { where: Where; tally: Tally | undefined }): ReactNode {
  const tree = useTree();
  const [all, setAll] = useState(false);
  const given = new Set(where.tag ? [where.tag, ...tree.above([where.tag])] : []);
  const kinds = (tally && tally.kinds.length > 1 ? tally.kinds : []).map(({ kind, count }): Facet => ({
    label: `kind: ${kind}`,
    title: `Items of the kind ${kind}`,
    count,
    condition: () => ({ type: "field", field: "kind", value: kind }),
  }));
  const counted = (tally?.tags ?? []).flatMap(({ id, count }) => {
    const tag = tree.find(id);
    return tag && !given.has(id) ? { tag, count } : [];
  });
  const namesakes = groupBy(counted, ({ tag }) => nameKey(tag.name));
  const tags = counted.map(({ tag, count }): Facet => {
    const path = tree.path(tag.id);
    const label = namesakes.get(nameKey(tag.name))?.[1] ? showPath(path.slice(-2)) : tag.name;
    return { label, title: showPath(path), count, condition: () => termFor(tree, tag) };
  });
  const facets = [...tags, ...kinds];
  const telling = ({ count }: Facet): boolean => !saysNothing(count, tally?.total ?? 0);
  const shown = all
    ? facets
    : [...tags.filter(telling).slice(0, FIRST), ...kinds.filter(telling).slice(0, 3)];
  const narrow = (condition: Query): void => refine({ q: narrowed(where.q, condition) });

  // The row keeps its height while the tally is on its way, so the items below do not jump.
  return (
    <div
      role="group"
      aria-label="Narrow by"
      className={`flex min-h-8 shrink-0 items-center gap-1 px-4 pb-2 pointer-coarse:min-h-11 pointer-coarse:gap-y-0 pointer-coarse:pb-0 ${all ? "max-h-48 flex-wrap overflow-y-auto" : "[scrollbar-width:none] overflow-x-auto mask-r-from-[calc(100%-2.5rem)] pr-10"}`}
    >
      {facets.length > 0 && (
        <button
          type="button"
          aria-expanded={all}
          onClick={() => setAll(!all)}
          className="mr-1 h-6 shrink-0 text-xs font-medium text-accent hover:underline"
        >
          {all ? "Show fewer" : `Narrow by (${facets.length})`}
        </button>
      )}
      {shown.map(({ label, title, count, condition }) => (
        <span
          key={title}
          className="flex h-6 shrink-0 items-center rounded-md text-xs shadow-[inset_0_0_0_1px_var(--color-line)] pointer-coarse:my-2.5"
        >
          <button
            type="button"
            title={title}
            onClick={() => narrow(condition())}
            className="flex h-6 items-center gap-1.5 rounded-md pr-1 pl-2 hover:bg-hover"
          >
            <span className="max-w-40 truncate">{label}</span>{" "}
            <span className="text-muted tabular-nums">{formatNumber(count)}</span>
          </button>
          <button
            type="button"
            aria-label={`Exclude ${label}`}
            title={`Exclude ${label}`}
            onClick={() => narrow({ type: "not", part: condition() })}
            className={chipButton}
          >
            <Minus />
          </button>
        </span>
      ))}
    </div>
  );
}
