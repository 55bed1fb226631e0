import { Command, FilePen, History, Keyboard, ListFilter, ListTree } from "lucide-react";
import type { ReactNode } from "react";
import { HistoryDialog } from "@/components/history/history-dialog";
import { useUndoActions } from "@/components/history/use-undo-actions";
import { AccountMenu, useAccountActions } from "@/components/layout/account";
import { useFocusIn } from "@/components/layout/frame";
import { useDrafts } from "@/components/sync/drafts";
import { useWhere } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import { FILTER_ID } from "@/components/tree/tree-filter";
import { TREE_ID } from "@/components/tree/tree-view";
import { allActions, useTagActions } from "@/components/tree/use-tag-actions";
import { useWholeTreeActions } from "@/components/tree/use-whole-tree-actions";
import { Button, IconButton } from "@/components/ui/button";
import { focusOn } from "@/components/ui/focus";
import { keyMapOf, useShortcuts } from "@/components/ui/keys";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { DraftsDialog } from "./drafts-dialog";
import { Palette } from "./palette";
import { SaveStatus } from "./save-status";
import { ShortcutsDialog } from "./shortcuts-dialog";

/** What every editor of a tree has: the state of saving, undo, the palette and the shortcuts. */
export function Toolbar({ actions }: { actions: Action[] }): ReactNode {
  const { store, target } = useSync();
  const { showDialog } = useOverlays();
  const { undo, redo } = useUndoActions();
  const history: Action = { label: "History", icon: History, run: () => showDialog(<HistoryDialog />) };
  const [treeActions, tagActions, accountActions] = [
    useWholeTreeActions(),
    useTagActions(),
    useAccountActions(),
  ];
  const drafts = useDrafts(target.userId);
  const where = useWhere();
  const focusIn = useFocusIn();
  const inSidebar = (id: string): void => focusIn("sidebar", () => focusOn(id));

  const shortcuts: Action = { ...SHORTCUTS.help, icon: Keyboard, run: () => showDialog(<ShortcutsDialog />) };
  const toTree: Action = { ...SHORTCUTS.toTree, icon: ListTree, run: () => inSidebar(TREE_ID) };
  const toFilter: Action = { ...SHORTCUTS.toFilter, icon: ListFilter, run: () => inSidebar(FILTER_ID) };
  function openPalette(): void {
    const tag = store.state.view.tree.find(where.tag);
    const ofTag = tag
      ? allActions(tagActions([tag.id])).map((action) => ({
          ...action,
          label: `${tag.name}: ${action.label}`,
          keys: undefined,
        }))
      : [];
    showDialog(
      <Palette
        actions={[
          ...actions,
          toTree,
          toFilter,
          ...Object.values(treeActions),
          undo,
          redo,
          history,
          shortcuts,
          ...accountActions,
          ...ofTag,
        ]}
      />,
    );
  }
  const palette: Action = { ...SHORTCUTS.palette, icon: Command, run: openPalette };

  useShortcuts(
    {
      "Ctrl+Y": redo.run,
      ...keyMapOf([undo, redo, shortcuts, toTree, toFilter, ...actions]),
    },
    keyMapOf([palette]),
  );

  return (
    <div className="ml-auto flex shrink-0 items-center gap-0.5 pl-1">
      {drafts.length > 0 && (
        <Button
          tone="quiet"
          icon={FilePen}
          aria-label={`Drafts: ${drafts.length}`}
          className="text-accent!"
          onClick={() => showDialog(<DraftsDialog />)}
        >
          <span className="max-lg:hidden">Drafts:</span> {drafts.length}
        </Button>
      )}
      <SaveStatus />
      {[undo, redo, history, palette].map((action) => (
        <IconButton
          key={action.label}
          icon={action.icon}
          label={action.label}
          disabled={action.disabled}
          onClick={action.run}
          className={action === undo ? "" : "max-sm:hidden"}
        />
      ))}
      <AccountMenu more={[redo, history, palette, shortcuts, "separator"]} />
    </div>
  );
}
