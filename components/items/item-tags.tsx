import { ListOrdered } from "lucide-react";
import type { ReactNode } from "react";
import { goTo, goToTag } from "@/components/sync/location";
import { useDerived, useView } from "@/components/sync/provider";
import { Chip, TagChip } from "@/components/tags/chip";
import type { ShownCard } from "@/lib/client/pending-items";
import { idsOf, sameItems } from "@/lib/model/collections";

const MOST_IMPLIED = 8;

const chipOf =
  (look: "chosen" | "implied") =>
  (id: string): ReactNode => <TagChip key={id} id={id} look={look} onClick={() => goToTag(id)} />;

/** Implied tags come from the page's own tree, so they follow a drop at once. */
export function ItemTags({ card, listId }: { card: ShownCard; listId: string | undefined }): ReactNode {
  const chosen = useDerived(
    ({ view: { tree } }) => idsOf(tree.inTreeOrder(card.tagIds.filter((id) => tree.find(id)))),
    sameItems,
  );
  const implied = useDerived(
    ({ view: { tree } }) => [...tree.above(chosen)].filter((id) => !chosen.includes(id)),
    sameItems,
  );
  const lists = useView("lists").filter(({ id }) => id !== listId && card.listIds.includes(id));

  return (
    <div className="mt-1.5 flex flex-wrap items-center gap-1 empty:hidden">
      {chosen.map(chipOf("chosen"))}
      {card.newTags?.map((text) => (
        <Chip key={text} look="new" label={text} />
      ))}
      {implied.slice(0, MOST_IMPLIED).map(chipOf("implied"))}
      {implied.length > MOST_IMPLIED && (
        <span className="text-xs text-muted">+{implied.length - MOST_IMPLIED}</span>
      )}
      {lists.map(({ id, name }) => (
        <button
          key={id}
          type="button"
          onClick={() => goTo({ list: id })}
          className="flex h-6 max-w-full items-center gap-1 rounded-md px-1.5 text-xs text-muted hover:bg-hover"
        >
          <ListOrdered className="size-3.5!" />
          <span className="truncate">{name}</span>
        </button>
      ))}
    </div>
  );
}
