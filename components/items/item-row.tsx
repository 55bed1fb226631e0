import { useSortable } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import clsx from "clsx";
import { Ellipsis, GripVertical, Pencil } from "lucide-react";
import { memo, type ReactNode } from "react";
import { IconButton, ON_HOVER } from "@/components/ui/button";
import type { ShownCard } from "@/lib/client/pending-items";
import type { State } from "@/lib/model/items/fields";
import { pickedOf } from "./item-selection";
import { ItemSummary } from "./item-summary";
import { ItemTags } from "./item-tags";
import { useMarking } from "./use-marking";

/** How the rows of one list are shown. */
export interface RowLooks {
  listId: string | undefined;
  /** Whether dragging reorders. If not, it only carries items to a tag or a list, which the menu can do too. */
  sortable: boolean;
  compact: boolean;
  wanted: readonly string[];
  /** The tags that most rows imply, which tell none of them from another. */
  common: readonly string[];
}

interface ItemRowProps extends RowLooks {
  card: ShownCard;
  index: number;
  selected: boolean;
  onToggle: (asRange: boolean) => void;
  onEdit: () => void;
  onMenu: (at: Element) => void;
}

const StateButton = memo(function StateButton({ card, state }: { card: ShownCard; state: State }): ReactNode {
  const { label, icon, keys, run } = useMarking()(pickedOf([card]), state);
  return (
    <IconButton
      small
      icon={icon}
      label={`${label}: ${card.title}`}
      title={`${label} (${keys})`}
      onClick={run}
      className={clsx(
        card[state] ? "text-accent!" : [ON_HOVER, "pointer-coarse:opacity-60"],
        card[state] && state === "starred" && "*:fill-current",
      )}
    />
  );
});

/** A listing is read again after every change, and renders its rows each time. Their dear parts are memoised. */
export function ItemRow({
  card,
  index,
  selected,
  onToggle,
  onEdit,
  onMenu,
  ...looks
}: ItemRowProps): ReactNode {
  const { sortable, compact } = looks;
  const { setNodeRef, setActivatorNodeRef, listeners, attributes, transform, transition, isDragging } =
    useSortable({
      id: card.id,
      disabled: { droppable: !sortable },
    });
  return (
    <li
      ref={setNodeRef}
      data-item={index}
      data-id={card.id}
      data-compact={compact || undefined}
      style={sortable ? { transform: CSS.Translate.toString(transform), transition } : undefined}
      className={clsx(
        "item-row group border-b -outline-offset-1 outline-accent has-[>label>:focus-visible]:outline",
        // Rows out of sight are not painted. Sorting needs the true height of each.
        !sortable && "[contain-intrinsic-size:auto_5rem] [content-visibility:auto]",
        selected && "bg-tint/45",
        isDragging && "relative z-10 bg-hover opacity-70",
      )}
    >
      <IconButton
        small
        ref={setActivatorNodeRef}
        icon={GripVertical}
        label={`Drag ${card.title}`}
        {...(sortable ? attributes : { tabIndex: -1 })}
        {...listeners}
        className={clsx(
          "cursor-grab! touch-manipulation [grid-area:grip]",
          !sortable && [ON_HOVER, "max-md:hidden"],
        )}
      />
      <label className="grid h-6 w-7 place-items-center [grid-area:tick] pointer-coarse:-mt-2.5">
        <input
          type="checkbox"
          aria-label={`Select ${card.title}`}
          checked={selected}
          onChange={(event) => onToggle((event.nativeEvent as MouseEvent).shiftKey)}
          className="size-4 scroll-my-16 outline-offset-1"
        />
      </label>
      <ItemSummary card={card} wanted={looks.wanted} compact={compact} />
      <ItemTags card={card} listId={looks.listId} common={looks.common} compact={compact} />
      <div className="flex [grid-area:buttons]">
        {(["archived", "unread", "starred"] as const).map((state) => (
          <StateButton key={state} card={card} state={state} />
        ))}
        <IconButton
          small
          icon={Pencil}
          label={`Edit ${card.title}`}
          onClick={onEdit}
          className={clsx("max-sm:hidden", ON_HOVER)}
        />
        <IconButton
          small
          icon={Ellipsis}
          label={`Actions for ${card.title}`}
          aria-haspopup="menu"
          onClick={(event) => onMenu(event.currentTarget)}
          className={ON_HOVER}
        />
      </div>
    </li>
  );
}
