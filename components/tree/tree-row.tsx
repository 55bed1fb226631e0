import { useDraggable } from "@dnd-kit/core";
import clsx from "clsx";
import { ChevronRight, Hash, LibraryBig, Link2 } from "lucide-react";
import { memo, type ReactNode } from "react";
import { colored } from "@/components/tags/chip";
import { Highlighted, matchingSynonym } from "@/components/tags/tag-label";
import { iconButtonStyle } from "@/components/ui/button";
import { counted, formatNumber } from "@/lib/model/words";
import { insetAt } from "./geometry";
import { NameInput } from "./name-input";
import type { Row } from "./visible-rows";

export const rowId = (key: string): string => `row-${key}`;

/** Made once, so that a row which keeps its icon does not render it again. */
const ICONS = {
  link: <Link2 className="size-3.5! opacity-70" />,
  leaf: <Hash className="size-3.5! opacity-70" />,
  closed: <ChevronRight />,
  open: <ChevronRight className="rotate-90" />,
};

interface Shown {
  editable: boolean;
  /** The key of the filter's text. */
  highlight: string | undefined;
  count: number | undefined;
  color: string | undefined;
  /** The ontology that the tag follows. */
  origin: string | undefined;
}

/** Rows are made afresh at each change of the tree. This takes only their parts, so that it renders only if one differs. */
const Content = memo(function Content({
  tag,
  open,
  isLink,
  editable,
  editing,
  highlight,
  count,
  color,
  origin,
  synonym,
}: Shown &
  Pick<Row, "tag" | "open" | "isLink"> & {
    editing: Row | undefined;
    synonym: string | undefined;
  }): ReactNode {
  return (
    <>
      <span
        data-part={open === undefined ? undefined : "toggle"}
        className="grid h-full w-6 shrink-0 place-items-center text-muted data-part:hover:text-ink pointer-coarse:w-11"
      >
        {ICONS[isLink ? "link" : open === undefined ? "leaf" : open ? "open" : "closed"]}
      </span>
      {editing ? (
        <NameInput row={editing} />
      ) : (
        <>
          {color && (
            <span {...colored(color)} className="mr-1.5 size-2 shrink-0 rounded-full bg-(--color-swatch)" />
          )}
          <span title={tag.name} className={clsx("truncate", isLink && "pr-0.5 text-muted italic")}>
            <Highlighted text={tag.name} match={highlight} />
            {synonym && (
              <span className="font-normal text-muted">
                {" "}
                ← <Highlighted text={synonym} match={highlight} />
              </span>
            )}
          </span>
          {origin && <LibraryBig className="ml-1.5 size-3! text-muted opacity-60" />}
          <span className="grow" />
          {!!count && (
            <span className="px-1.5 text-xs font-normal text-muted tabular-nums pointer-fine:group-hover:hidden">
              {` ${formatNumber(count)}`}
            </span>
          )}
          {editable && (
            <button
              type="button"
              data-part="menu"
              tabIndex={-1}
              aria-label={`Actions for ${tag.name}`}
              title="Actions"
              className={clsx(
                iconButtonStyle(true),
                "dots in-data-dragging:invisible pointer-fine:not-group-hover:hidden",
              )}
            />
          )}
        </>
      )}
    </>
  );
});

interface RowProps extends Shown {
  row: Row;
  editing: boolean;
  index: number;
  /** Until the whole tree is there, a row is a link to the page of its tag. */
  href: string | undefined;
  selected: boolean;
  hasCursor: boolean;
  carried: boolean;
}

/** dnd-kit renders this again as a drag starts and ends, so it is thin. The tree handles the clicks of all rows. */
export const TreeRow = memo(function TreeRow({
  index,
  href,
  selected,
  hasCursor,
  carried,
  row,
  editing,
  ...content
}: RowProps): ReactNode {
  const { editable, highlight, count, origin } = content;
  const { setNodeRef, listeners } = useDraggable({
    id: row.key,
    disabled: !editable || editing || row.isLink || href !== undefined,
  });
  const synonym = matchingSynonym(row.tag, highlight);
  // All that the row shows, so that it can be asked for by voice, but not its button.
  const label = [row.tag.name, synonym, count && counted(count, "item")];
  const notes = [row.isLink && "Also under this tag: a link to its home", origin && `From ${origin}`];
  const asTreeItem = {
    role: "treeitem",
    "aria-label": editing ? undefined : label.filter(Boolean).join(", "),
    "aria-description": notes.filter(Boolean).join(". ") || undefined,
    "aria-level": row.depth + 1,
    "aria-posinset": row.place,
    "aria-setsize": row.siblingCount,
    "aria-expanded": row.open,
    "aria-selected": selected,
  };
  return (
    <div
      ref={setNodeRef}
      {...listeners}
      {...(!href && asTreeItem)}
      id={rowId(row.key)}
      data-index={index}
      data-name={row.tag.name}
      data-drop-tag={row.tag.id}
      style={{ top: `calc(${index} * var(--row))`, paddingLeft: insetAt(row.depth) }}
      className={clsx(
        "group drop-target absolute inset-x-1.5 flex h-(--row) cursor-default touch-manipulation items-center rounded-md pr-0.5 select-none [-webkit-touch-callout:none]",
        selected
          ? "bg-tint font-medium"
          : carried
            ? "bg-hover"
            : "in-[#tag-tree:not([data-dragging])]:hover:bg-hover",
        hasCursor &&
          "-outline-offset-1 outline-accent in-[[role=tree]:focus-visible:not([data-dragging])]:outline",
        carried && "text-muted [&_svg]:opacity-40",
        editing && "z-10",
      )}
    >
      <Content
        {...content}
        tag={row.tag}
        open={row.open}
        isLink={row.isLink}
        editing={editing ? row : undefined}
        synonym={synonym}
      />
      {href && (
        <a
          href={href}
          aria-current={selected ? "page" : undefined}
          style={{ left: row.open === undefined ? 0 : insetAt(row.depth) + 24 }}
          className="absolute inset-y-0 right-0 rounded-md"
        >
          <span className="sr-only">{row.tag.name}</span>
        </a>
      )}
    </div>
  );
});
