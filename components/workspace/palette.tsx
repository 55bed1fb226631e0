import type { ReactNode } from "react";
import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { chooseTag } from "@/components/tree/selection";
import { useShownTree, useTreeControls } from "@/components/tree/tree-context";
import { iconOption, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { Picker } from "@/components/ui/picker";
import { groupBy } from "@/lib/model/collections";
import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";

export function Palette({ actions }: { actions: Action[] }): ReactNode {
  const shown = useShownTree();
  const controls = useTreeControls();
  const { closeDialog } = useOverlays();

  /** The dialog goes first, so that the action can take the focus. */
  function leaveFor(act: () => void): void {
    closeDialog();
    setTimeout(act);
  }

  const optionOf = ({ label, icon, keys, run }: Action): Option =>
    iconOption(label, icon, label, () => leaveFor(run), keys);

  /** Actions that start with the text, then tags, then the other actions that hold it. */
  function optionsFor(text: string): Option[] {
    const key = nameKey(text);
    const fitting = actions.filter(({ label, disabled }) => !disabled && nameKey(label).includes(key));
    const byStart = groupBy(fitting, ({ label }) => nameKey(label).startsWith(key));
    const choose = (tag: TagRow): void => leaveFor(() => chooseTag(shown, controls, tag.id));
    return [
      ...(byStart.get(true) ?? []).map(optionOf),
      ...(key ? tagOptions(shown.tree, suggestTags(shown.tree, text, 20), choose) : []),
      ...(byStart.get(false) ?? []).map(optionOf),
    ];
  }

  return (
    <Dialog title="Jump to a tag or an action">
      <Picker
        label="Tag or action"
        placeholder="Type a part of its name"
        optionsFor={optionsFor}
        ifNone="No tag or action has that name."
      />
    </Dialog>
  );
}
