import clsx from "clsx";
import type { ReactNode } from "react";

interface TickAllProps {
  label: string;
  ticked: number;
  of: number;
  onChange: (all: boolean) => void;
  className?: string;
}

/** The checkbox at the head of a list, which shows a part of it as partial. */
export const TickAll = ({ label, ticked, of, onChange, className }: TickAllProps): ReactNode => (
  <label className={clsx("grid w-7 shrink-0 place-items-center", className)}>
    <input
      type="checkbox"
      aria-label={label}
      ref={(box) => void (box && (box.indeterminate = ticked > 0 && ticked < of))}
      checked={ticked > 0 && ticked === of}
      disabled={of === 0}
      onChange={() => onChange(ticked < of)}
      className="size-4"
    />
  </label>
);
