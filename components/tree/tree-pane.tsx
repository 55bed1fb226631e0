import { Ellipsis, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useOpenDrawerFor } from "@/components/layout/frame";
import { Button, IconButton } from "@/components/ui/button";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { counted, quoted } from "@/lib/model/words";
import { ShownTreeProvider, useShownTree } from "./shown-tree";
import { usePageTree } from "./tree-context";
import { TreeFilter } from "./tree-filter";
import { TreeView } from "./tree-view";
import { useWholeTreeActions } from "./use-whole-tree-actions";

const ActionButton = ({ action }: { action: Action }): ReactNode => (
  <IconButton small icon={action.icon} label={action.label} onClick={action.run} />
);

/** Apart from the pane, so that a keystroke does not render it. */
function Buttons(): ReactNode {
  const { editable } = usePageTree();
  const { showMenu } = useOverlays();
  const actions = useWholeTreeActions();
  return (
    <>
      <ActionButton action={actions.expand} />
      <ActionButton action={actions.collapse} />
      {editable && (
        <>
          <IconButton
            small
            icon={Ellipsis}
            label="Import, export and more"
            aria-haspopup="menu"
            onClick={(event) =>
              showMenu(event.currentTarget, "Tree", [
                actions.import,
                actions.export,
                "separator",
                actions.sort,
              ])
            }
          />
          <ActionButton action={actions.newTag} />
        </>
      )}
    </>
  );
}

function Status(): ReactNode {
  const { tree, size, filtered, selected } = useShownTree();
  if (filtered) return counted(filtered.matches.length, "match", "matches");
  const chosen = [...selected].filter((id) => tree.find(id)).length;
  return chosen > 1 ? `${counted(chosen, "tag")} selected` : counted(size, "tag");
}

function Rows({ withCounts }: { withCounts: boolean }): ReactNode {
  const { rows, filter, filtered, editable, editing } = useShownTree();
  const { newTag } = useWholeTreeActions();
  useOpenDrawerFor(editing?.id);
  if (rows.length > 0) return <TreeView withCounts={withCounts} />;
  return (
    <div className="grid justify-items-center gap-3 px-4 py-6 text-center text-muted">
      <p>{filtered ? `No name or synonym holds ${quoted(filter.trim())}.` : "No tags yet."}</p>
      {!filtered && editable && (
        <Button icon={Plus} onClick={newTag.run}>
          Create a tag
        </Button>
      )}
    </div>
  );
}

export const TreePane = ({ withCounts = false }: { withCounts?: boolean }): ReactNode => (
  <ShownTreeProvider>
    <section aria-label="Tag tree" className="relative flex min-h-40 grow flex-col">
      <div className="flex min-h-9 shrink-0 items-center gap-0.5 pr-2 pl-4">
        <p role="status" className="caption grow truncate">
          <Status />
        </p>
        <Buttons />
      </div>
      <TreeFilter />
      <Rows withCounts={withCounts} />
    </section>
  </ShownTreeProvider>
);
