import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useDerived } from "@/components/sync/provider";
import { sameItems } from "@/lib/model/collections";
import { colorOf, HUES } from "@/lib/model/tags/fields";
import { showPath } from "./tag-label";

interface ChipProps {
  label: string;
  title?: string;
  color?: string | undefined;
  /** A chosen tag is solid, an implied one muted, and one that does not exist yet dashed. */
  look?: "chosen" | "implied" | "new" | "plain";
  onClick?: () => void;
  onRemove?: () => void;
  /** Further buttons, before the one that removes it. */
  children?: ReactNode;
}

const LOOKS = {
  chosen: "bg-tint text-accent font-medium",
  implied: "text-muted hover:bg-hover",
  new: "border border-dashed border-accent text-accent",
  plain: "bg-hover",
};

/** The attributes that give an element, and what is inside it, a tag's colour. */
export const colored = (color: string | undefined): object =>
  color ? { "data-color": color, style: { "--hue": HUES[color as keyof typeof HUES] } } : {};

export const chipButton =
  "grid size-6 shrink-0 place-items-center rounded-md opacity-75 hover:bg-line hover:opacity-100 *:size-3.5!";

export function Chip({
  label,
  title,
  color,
  look = "chosen",
  onClick,
  onRemove,
  children,
}: ChipProps): ReactNode {
  const Label = onClick ? "button" : "span";
  return (
    <span
      data-look={look}
      {...colored(color)}
      title={title}
      className={clsx(
        "inline-flex h-6 max-w-full shrink-0 items-center rounded-md text-xs pointer-coarse:has-[button]:my-2.5",
        LOOKS[look],
      )}
    >
      <Label
        {...(onClick && { type: "button", onClick })}
        className={clsx("min-w-6 truncate rounded-md px-1.5 leading-6", (onRemove ?? children) && "pr-0.5")}
      >
        {label}
        {look === "implied" && <span className="sr-only"> (implied)</span>}
        {look === "new" && <span className="sr-only"> (new)</span>}
      </Label>
      {children}
      {onRemove && (
        <button type="button" aria-label={`Remove ${label}`} onClick={onRemove} className={chipButton}>
          <X />
        </button>
      )}
    </span>
  );
}

/** A tag of the user's tree, as it is now. Nothing shows for one that is gone. */
export function TagChip({ id, ...props }: { id: string } & Omit<ChipProps, "label">): ReactNode {
  const [label, title, color] = useDerived(
    ({ view: { tree } }) => [tree.find(id)?.name, showPath(tree.path(id)), colorOf(tree, id)],
    sameItems,
  );
  return label && <Chip {...{ label, title, color }} {...props} />;
}
