import clsx from "clsx";
import { CircleAlert, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export const ErrorNote = ({ children, className }: { children: ReactNode; className?: string }): ReactNode =>
  children ? (
    <div
      role="alert"
      className={clsx("flex gap-2 rounded-md bg-danger-tint px-3 py-2 text-danger", className)}
    >
      <CircleAlert className="mt-0.5" />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </div>
  ) : null;

export const Note = ({ children, className }: { children: ReactNode; className?: string }): ReactNode => (
  <div role="status" className={clsx("rounded-md bg-tint px-3 py-2", className)}>
    {children}
  </div>
);

export const Loading = ({ children }: { children: string }): ReactNode => (
  <p role="status" className="flex items-center justify-center gap-2 p-8 text-muted">
    <LoaderCircle className="motion-safe:animate-spin" />
    {children}
  </p>
);

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}

export const Empty = ({ icon: Icon, title, children, actions }: EmptyProps): ReactNode => (
  <div className="mx-auto grid max-w-xl justify-items-center gap-2 px-6 py-16 text-center">
    <span className="mb-1 grid size-11 place-items-center rounded-xl bg-tint text-accent">
      <Icon className="size-5!" />
    </span>
    <h2 className="text-base font-semibold">{title}</h2>
    <p className="max-w-sm text-pretty text-muted">{children}</p>
    {actions && <div className="mt-3 flex flex-wrap justify-center gap-2">{actions}</div>}
  </div>
);

export const Badge = ({ children, accent }: { children: ReactNode; accent?: boolean }): ReactNode => (
  <span
    className={clsx(
      "shrink-0 rounded px-1.5 py-px text-xs whitespace-nowrap",
      accent ? "bg-tint font-medium text-accent" : "bg-hover text-muted",
    )}
  >
    {children}
  </span>
);

export const Keys = ({ children }: { children: string }): ReactNode => (
  <kbd className="font-sans text-xs whitespace-nowrap text-muted">{children}</kbd>
);

/** Beside an action, where there is likely to be a keyboard. */
export const KeysHint = ({ children }: { children: string }): ReactNode => (
  <span aria-hidden className="shrink-0 pl-4 pointer-coarse:hidden">
    <Keys>{children}</Keys>
  </span>
);
