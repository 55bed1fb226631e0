"use client";

import type { FocusEvent, KeyboardEvent, ReactNode } from "react";
import { Toaster } from "sonner";
import { showFocus } from "@/components/ui/focus";

/** Sonner's shortcut leads to the list, which has no height to show that by. */
function toNewestButton({ target }: FocusEvent): void {
  if (target.matches("[data-sonner-toaster]")) showFocus(target.querySelector("button"));
}

/** Sonner then puts the keyboard back where it was. */
const leaveOnEscape = ({ key, target }: KeyboardEvent): void =>
  void (key === "Escape" && (target as HTMLElement).blur());

export const Toasts = (): ReactNode => (
  <div onFocus={toNewestButton} onKeyDown={leaveOnEscape}>
    <Toaster
      position="bottom-center"
      hotkey={["altKey", "KeyM"]}
      duration={5000}
      // Over a dialog, but under a menu.
      className="pointer-events-auto z-45! font-sans!"
      toastOptions={{
        unstyled: true,
        classNames: {
          toast:
            "flex w-full items-center gap-2.5 rounded-lg bg-raised py-2 pr-2 pl-3.5 min-h-11 text-sm shadow-float",
          content: "min-w-0 grow wrap-anywhere",
          icon: "text-danger shrink-0",
          cancelButton: "h-7 shrink-0 rounded-md px-2 font-medium text-accent hover:bg-hover",
          actionButton: "h-7 shrink-0 rounded-md px-2 font-medium text-accent hover:bg-hover",
        },
      }}
    />
  </div>
);
