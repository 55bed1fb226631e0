import type { ReactNode } from "react";

export const Logo = (): ReactNode => (
  <svg viewBox="0 0 24 24" aria-hidden className="size-6 shrink-0">
    <rect width="24" height="24" rx="6" className="fill-accent" />
    <path
      d="M6 7h7M8 7v7.5a2.5 2.5 0 0 0 2.5 2.5H18M8 9.5a2.5 2.5 0 0 0 2.5 2.5H16"
      fill="none"
      strokeWidth="2"
      strokeLinecap="round"
      className="stroke-on-accent"
    />
  </svg>
);
