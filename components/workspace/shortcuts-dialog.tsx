import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Keys } from "@/components/ui/notices";

const SHORTCUTS = {
  "Getting around": {
    "Search items": "/",
    "New item": "Alt+N",
    "Go to the tree": "Alt+T",
    "Filter tags": "Alt+G",
    "Go to the items": "Alt+I",
    "Undo, redo": "Ctrl+Z, Ctrl+Shift+Z",
    "This list": "?",
  },
  "In the tree": {
    "Move, open and close": "Arrows",
    "Jump to a name": "Type it",
    "Show a tag's items": "Enter",
    Rename: "F2",
    "New tag below": "Ctrl+Enter",
    "New tag inside": "Shift+Enter",
    "All actions": "Shift+F10",
  },
  "Selecting tags": {
    "One more": "Ctrl+click, Ctrl+Space",
    "A range": "Shift+click, Shift+Arrows",
    "All that are shown": "Ctrl+A",
    "Delete them": "Delete, Ctrl+Backspace",
  },
  "Moving tags": {
    "Pick up, and put down": "Space",
    "Up, down, in, out": "Alt+Arrows",
    "Move to…": "Ctrl+M",
    "Drop as “also under”": "Hold Alt",
    "Cancel a drag": "Escape",
  },
  "Among the items": {
    "Next, previous": "Arrows",
    Select: "Space, Shift+Arrows, Ctrl+A",
    "Delete it, or those selected": "Delete",
    Edit: "Enter",
    "Move within a list": "Alt+Arrows",
    "All actions": "Shift+F10",
  },
  Anywhere: {
    "Jump to a tag or an action": "Ctrl+K",
    "Go to the latest message": "Alt+M",
    "Save a form": "Ctrl+Enter",
  },
};

export const ShortcutsDialog = (): ReactNode => (
  <Dialog wide title="Keyboard shortcuts" description="On a Mac, Cmd works as Ctrl, and Option is Alt.">
    <div className="grid gap-x-10 gap-y-5 sm:grid-cols-2">
      {Object.entries(SHORTCUTS).map(([title, shortcuts]) => (
        <div key={title}>
          <h3 className="caption mb-1 border-b pb-1">{title}</h3>
          <dl>
            {Object.entries(shortcuts).map(([what, keys]) => (
              <div key={what} className="flex items-baseline justify-between gap-3 py-0.5">
                <dt>{what}</dt>
                <dd>
                  <Keys>{keys}</Keys>
                </dd>
              </div>
            ))}
          </dl>
        </div>
      ))}
    </div>
  </Dialog>
);
