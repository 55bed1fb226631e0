import { ListOrdered } from "lucide-react";
import type { ReactNode } from "react";
import { goTo, goToTag } from "@/components/sync/location";
import { useDerived, useView } from "@/components/sync/provider";
import { Chip } from "@/components/tags/chip";
import { showPath } from "@/components/tags/tag-label";
import type { ShownCard } from "@/lib/client/pending-items";
import { idsOf, unique } from "@/lib/model/collections";
import type { Tree } from "@/lib/model/tags/tree";

const MOST_IMPLIED = 8;

interface ShownTag {
  id: string;
  path: string[];
  implied: boolean;
}

function tagsOf(tree: Tree, tagIds: string[]): ShownTag[] {
  const chosen = idsOf(tree.inTreeOrder(tagIds.filter((id) => tree.find(id))));
  return unique([...chosen, ...tree.above(chosen)]).map((id) => ({
    id,
    path: tree.path(id),
    implied: !chosen.includes(id),
  }));
}

const chipOf = ({ id, path, implied }: ShownTag): ReactNode => (
  <Chip
    key={id}
    look={implied ? "implied" : "chosen"}
    label={path.at(-1) ?? ""}
    title={showPath(path)}
    onClick={() => goToTag(id)}
  />
);

/** Implied tags come from the page's own tree, so they follow a drop at once. */
export function ItemTags({ card, listId }: { card: ShownCard; listId: string | undefined }): ReactNode {
  const tags = useDerived(
    ({ view }) => tagsOf(view.tree, card.tagIds),
    (a, b) => JSON.stringify(a) === JSON.stringify(b),
  );
  const lists = useView("lists").filter(({ id }) => id !== listId && card.listIds.includes(id));
  const implied = tags.filter((tag) => tag.implied);
  return (
    <div className="mt-1.5 flex flex-wrap items-center gap-1 empty:hidden">
      {tags.filter((tag) => !tag.implied).map(chipOf)}
      {card.newTags?.map((text) => (
        <Chip key={text} look="new" label={text} />
      ))}
      {implied.slice(0, MOST_IMPLIED).map(chipOf)}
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
