import { ListOrdered } from "lucide-react";
import type { ReactNode } from "react";
import { goTo, goToTag } from "@/components/session/location";
import { useTree, useView } from "@/components/session/provider";
import { Chip } from "@/components/tags/chip";
import { showPath } from "@/components/tags/tag-label";
import type { ShownCard } from "@/lib/sync/pending-items";

const MOST_IMPLIED = 8;

/** Implied tags come from the page's own tree, so they follow a drop at once. */
export function ItemTags({ card, listId }: { card: ShownCard; listId: string | undefined }): ReactNode {
  const tree = useTree();
  const lists = useView("lists").filter(({ id }) => id !== listId && card.listIds.includes(id));
  const chosen = tree.inTreeOrder(card.tagIds.filter((id) => tree.find(id))).map(({ id }) => id);
  const implied = [...tree.above(chosen)].filter((id) => !chosen.includes(id));
  const chip = (look: "chosen" | "implied") =>
    function TagChip(id: string): ReactNode {
      return (
        <Chip
          key={id}
          look={look}
          label={tree.get(id).name}
          title={showPath(tree.path(id))}
          onClick={() => goToTag(id)}
        />
      );
    };
  return (
    <div className="mt-1.5 flex flex-wrap items-center gap-1 empty:hidden">
      {chosen.map(chip("chosen"))}
      {card.newTags?.map((text) => (
        <Chip key={text} look="new" label={text} />
      ))}
      {implied.slice(0, MOST_IMPLIED).map(chip("implied"))}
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
