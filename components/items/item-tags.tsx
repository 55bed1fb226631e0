import { ListOrdered } from "lucide-react";
import { memo, useState, type ReactNode } from "react";
import { goTo, goToTag } from "@/components/sync/location";
import { useDerived, useView } from "@/components/sync/provider";
import { Chip, TagChip } from "@/components/tags/chip";
import type { ShownCard } from "@/lib/client/pending-items";
import { idsOf, sameItems } from "@/lib/model/collections";

/** How many of each show before the rest fold away. */
const MOST = { chosen: 5, implied: 4, compact: 3 };

interface ItemTagsProps {
  card: ShownCard;
  listId: string | undefined;
  /** Implied tags that are not worth showing unless asked for. */
  common: readonly string[];
  compact: boolean;
}

/** Implied tags come from the page's own tree, so they follow a drop at once. */
export const ItemTags = memo(function ItemTags({ card, listId, common, compact }: ItemTagsProps): ReactNode {
  const chosen = useDerived(
    ({ view: { tree } }) => idsOf(tree.inTreeOrder(card.tagIds.filter((id) => tree.find(id)))),
    sameItems,
  );
  const implied = useDerived(
    ({ view: { tree } }) => [...tree.above(chosen)].filter((id) => !chosen.includes(id)),
    sameItems,
  );
  const lists = useView("lists").filter(({ id }) => !compact && id !== listId && card.listIds.includes(id));
  const [unfolded, setUnfolded] = useState(false);

  const telling = compact ? [] : implied.filter((id) => !common.includes(id));
  const first = [...chosen.slice(0, compact ? MOST.compact : MOST.chosen), ...telling.slice(0, MOST.implied)];
  const folded = chosen.length + telling.length - first.length;
  return (
    <div className="item-tags flex items-center gap-x-1 [grid-area:tags] empty:hidden">
      {(unfolded ? [...chosen, ...implied] : first).map((id) => (
        <TagChip
          key={id}
          id={id}
          look={chosen.includes(id) ? "chosen" : "implied"}
          onClick={() => goToTag(id)}
        />
      ))}
      {card.newTags?.map((text) => (
        <Chip key={text} look="new" label={text} />
      ))}
      {folded > 0 && (
        <button
          type="button"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
          className="h-6 shrink-0 rounded-md px-1.5 text-xs text-muted hover:bg-hover"
        >
          {unfolded ? "Fewer" : `${folded} more`}
        </button>
      )}
      {lists.map(({ id, name }) => (
        <button
          key={id}
          type="button"
          onClick={() => goTo({ list: id })}
          className="flex h-6 max-w-full shrink-0 items-center gap-1 rounded-md px-1.5 text-xs text-muted hover:bg-hover"
        >
          <ListOrdered className="size-3.5!" />
          <span className="truncate">{name}</span>
        </button>
      ))}
    </div>
  );
});
