import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Keys } from "@/components/ui/notices";
import { SHORTCUT_GROUPS } from "@/components/ui/shortcuts";

export const ShortcutsDialog = (): ReactNode => (
  <Dialog wide title="Keyboard shortcuts" description="On a Mac, Cmd works as Ctrl, and Option is Alt.">
    <div className="grid gap-x-10 gap-y-5 sm:grid-cols-2">
      {Object.entries(SHORTCUT_GROUPS).map(([title, shortcuts]) => (
        <div key={title}>
          <h3 className="caption mb-1 border-b pb-1">{title}</h3>
          <dl>
            {Object.values<{ label: string; keys: string }>(shortcuts).map(({ label, keys }) => (
              <div key={label} className="flex items-baseline justify-between gap-3 py-0.5">
                <dt>{label}</dt>
                <dd>
                  <Keys>{keys}</Keys>
                </dd>
              </div>
            ))}
          </dl>
        </div>
      ))}
    </div>
    <p className="mt-5 text-muted">
      The arrows move, and with Shift they select. Space ticks an item. Typing a name jumps to that tag. In a
      drag, hold Alt to drop as “also under”, or press Escape to cancel. Ctrl+Backspace works as Delete.
    </p>
  </Dialog>
);
