import { useSortable } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import clsx from "clsx";
import { Ellipsis, GripVertical, Pencil, Star } from "lucide-react";
import { memo, useState, type ReactNode } from "react";
import { useSync } from "@/components/sync/provider";
import { IconButton, ON_HOVER } from "@/components/ui/button";
import { Day } from "@/components/ui/day";
import { Badge } from "@/components/ui/notices";
import type { ShownCard } from "@/lib/client/pending-items";
import { isLinkable } from "@/lib/model/items/fields";
import { quoted } from "@/lib/model/words";
import { BodyText } from "./body-text";
import { useWholeCard } from "./item-queries";
import { ItemTags } from "./item-tags";

const hostOf = (url: string): string =>
  (isLinkable(url) && URL.canParse(url) && new URL(url).host.replace(/^www\./, "")) || url;

const isLong = ({ body }: ShownCard): boolean => body.length > 280 || body.split("\n", 6).length > 5;

const Summary = memo(function Summary({
  card,
  listId,
}: {
  card: ShownCard;
  listId: string | undefined;
}): ReactNode {
  const { title, url, kind, ref, createdAt } = card;
  const [expanded, setExpanded] = useState(false);
  const whole = useWholeCard(card, expanded).card ?? card;
  return (
    <div className="min-w-0 grow">
      <div className="flex flex-wrap items-baseline gap-x-2">
        <h2 className="line-clamp-2 text-[0.9rem] leading-6 font-medium wrap-anywhere">
          {url && isLinkable(url) ? (
            <a
              href={url}
              target="_blank"
              rel="noopener noreferrer"
              className="hover:text-accent hover:underline"
            >
              {title}
            </a>
          ) : (
            title
          )}
        </h2>
        {kind !== "bookmark" && <Badge>{kind}</Badge>}
        <span className="max-w-full truncate text-xs text-muted">
          {[url && hostOf(url), ref].map((fact) => (fact ? `${fact} · ` : "")).join("")}
          <Day at={createdAt} />
        </span>
      </div>
      {card.body && (
        <div
          className={clsx(
            "mt-0.5 text-muted",
            isLong(card) && !expanded && "max-h-20 overflow-hidden mask-b-from-50%",
          )}
        >
          <BodyText text={whole.body} />
        </div>
      )}
      {isLong(card) && (
        <button
          type="button"
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
          className="h-6 text-xs text-accent hover:underline"
        >
          {expanded ? "Show less" : "Show all"}
        </button>
      )}
      <ItemTags card={card} listId={listId} />
    </div>
  );
});

interface ItemRowProps {
  card: ShownCard;
  index: number;
  listId: string | undefined;
  /** Whether dragging reorders. If not, it only carries items to a tag or a list, which the menu can do too. */
  sortable: boolean;
  selected: boolean;
  onToggle: (asRange: boolean) => void;
  onEdit: () => void;
  onMenu: (at: Element) => void;
}

export function ItemRow({
  card,
  index,
  listId,
  sortable,
  selected,
  onToggle,
  onEdit,
  onMenu,
}: ItemRowProps): ReactNode {
  const { run } = useSync();
  const { setNodeRef, setActivatorNodeRef, listeners, attributes, transform, transition, isDragging } =
    useSortable({
      id: card.id,
      disabled: { droppable: !sortable },
    });
  return (
    <li
      ref={setNodeRef}
      data-item={index}
      style={sortable ? { transform: CSS.Translate.toString(transform), transition } : undefined}
      className={clsx(
        "group flex items-start gap-1.5 border-b py-2.5 pr-3 pl-1 -outline-offset-1 outline-accent has-[>input:focus-visible]:outline",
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
          "cursor-grab! touch-manipulation",
          !sortable && [ON_HOVER, "max-md:invisible max-md:w-1!"],
        )}
      />
      <input
        type="checkbox"
        aria-label={`Select ${card.title}`}
        checked={selected}
        onChange={(event) => onToggle((event.nativeEvent as MouseEvent).shiftKey)}
        className="mt-1 mr-1.5 size-4 shrink-0 scroll-my-16 outline-offset-1"
      />
      <Summary card={card} listId={listId} />
      <IconButton
        small
        icon={Star}
        label={`Star ${card.title}`}
        aria-pressed={card.starred}
        onClick={() =>
          void run(
            { type: "updateItem", id: card.id, starred: !card.starred },
            { summary: `Edited ${quoted(card.title)}`, quiet: true },
          )
        }
        className={clsx(
          "aria-pressed:bg-transparent! aria-pressed:*:fill-current",
          !card.starred && ON_HOVER,
        )}
      />
      <div className={clsx("flex", ON_HOVER)}>
        <IconButton
          small
          icon={Pencil}
          label={`Edit ${card.title}`}
          onClick={onEdit}
          className="max-sm:hidden"
        />
        <IconButton
          small
          icon={Ellipsis}
          label={`Actions for ${card.title}`}
          aria-haspopup="menu"
          onClick={(event) => onMenu(event.currentTarget)}
        />
      </div>
    </li>
  );
}
