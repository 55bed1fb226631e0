import { type ReactNode, useState } from "react";
import { chooseTag } from "@/components/tree/selection";
import { useShownTree, useTreeControls } from "@/components/tree/tree-context";
import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { Combobox, iconOption, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { nameKey } from "@/lib/tree/names";

export function Palette({ actions }: { actions: Action[] }): ReactNode {
  const shown = useShownTree();
  const controls = useTreeControls();
  const { closeDialog } = useOverlays();
  const [text, setText] = useState("");
  const key = nameKey(text);

  /** The dialog goes first, so that the action can take the focus. */
  function leaveFor(act: () => void): void {
    closeDialog();
    setTimeout(act);
  }

  const fitting = actions.filter(({ label, disabled }) => !disabled && nameKey(label).includes(key));
  const asOptions = (some: Action[]): Option[] =>
    some.map(({ label, icon, keys, run }) => iconOption(label, icon, label, () => leaveFor(run), keys));
  const starts = ({ label }: Action): boolean => nameKey(label).startsWith(key);
  const tags = key
    ? tagOptions(shown.tree, suggestTags(shown.tree, text, 20), (tag) =>
        leaveFor(() => chooseTag(shown, controls, tag.id)),
      )
    : [];
  const options = [
    ...asOptions(fitting.filter(starts)),
    ...tags,
    ...asOptions(fitting.filter((action) => !starts(action))),
  ];
  return (
    <Dialog title="Jump to a tag or an action">
      <Combobox
        inline
        label="Tag or action"
        placeholder="Type a part of its name"
        className="field"
        value={text}
        onChange={(event) => setText(event.target.value)}
        options={options}
      />
      {options.length === 0 && <p className="pt-4 text-center text-muted">No tag or action has that name.</p>}
    </Dialog>
  );
}
