import clsx from "clsx";
import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { IconButton, ON_HOVER } from "@/components/ui/button";
import { dispatchKey, keyMapOf } from "@/components/ui/keys";
import type { MenuEntry } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { formatNumber } from "@/lib/model/words";

export const SideSection = ({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode => (
  <section aria-label={title} className="pb-1">
    <div className="flex min-h-8 items-center justify-between pr-2 pl-4">
      <p className="caption">{title}</p>
      {action}
    </div>
    {children}
  </section>
);

interface SideRowProps extends ComponentProps<"li"> {
  icon: LucideIcon;
  label: string;
  current: boolean;
  onOpen: () => void;
  menu?: MenuEntry[];
  count?: number | undefined;
}

export function SideRow({
  icon: Icon,
  label,
  current,
  onOpen,
  menu,
  count,
  className,
  children,
  ...props
}: SideRowProps): ReactNode {
  const { showMenu } = useOverlays();
  return (
    <li
      {...props}
      className={clsx(
        "group mx-1.5 flex h-7 items-center rounded-md pr-0.5 pointer-coarse:h-11",
        current ? "bg-tint font-medium" : "hover:bg-hover",
        className,
      )}
    >
      <button
        type="button"
        aria-current={current || undefined}
        onClick={onOpen}
        onKeyDown={(event) => dispatchKey(event, keyMapOf(menu ?? []))}
        className="flex h-full min-w-0 grow items-center gap-2 rounded-md pl-2"
      >
        <Icon className="text-muted" />
        <span className="truncate">{label}</span>
        {!!count && (
          <span className="ml-auto pr-1.5 text-xs font-normal text-muted tabular-nums">
            {" "}
            {formatNumber(count)}
          </span>
        )}
      </button>
      {children}
      {menu && (
        <IconButton
          small
          icon={Ellipsis}
          label={`Actions for ${label}`}
          aria-haspopup="menu"
          className={ON_HOVER}
          onClick={(event) => showMenu(event.currentTarget, label, menu)}
        />
      )}
    </li>
  );
}
