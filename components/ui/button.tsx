import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const TONES = {
  primary: "bg-accent text-on-accent hover:opacity-90",
  plain: "border border-edge bg-page hover:bg-hover",
  quiet: "text-muted hover:bg-hover hover:text-ink",
  danger: "border border-edge bg-page text-danger hover:bg-danger-tint",
};

type Tone = keyof typeof TONES;

/** Also for links that look like buttons. */
export const buttonStyle = (tone: Tone = "plain"): string =>
  clsx(
    "inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md px-2.5 font-medium whitespace-nowrap outline-offset-1 disabled:opacity-45 pointer-coarse:min-h-11 pointer-coarse:min-w-11",
    TONES[tone],
  );

/** For a row's buttons, which a mouse user sees only on that row. */
export const ON_HOVER = "pointer-fine:not-group-hover:not-group-focus-within:opacity-0";

interface ButtonProps extends ComponentProps<"button"> {
  tone?: Tone;
  icon?: LucideIcon;
}

export function Button({ tone, icon: Icon, className, children, ...props }: ButtonProps): ReactNode {
  return (
    <button type="button" className={clsx(buttonStyle(tone), className)} {...props}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export const iconButtonStyle = (small = false): string =>
  clsx(
    "inline-grid shrink-0 place-items-center rounded-md text-muted enabled:hover:bg-line enabled:hover:text-ink disabled:opacity-35 aria-pressed:bg-tint aria-pressed:text-accent",
    small ? "size-6" : "size-8",
  );

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
  small?: boolean;
}

export function IconButton({ icon: Icon, label, small, className, ...props }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(iconButtonStyle(small), className)}
      {...props}
    >
      <Icon />
    </button>
  );
}
