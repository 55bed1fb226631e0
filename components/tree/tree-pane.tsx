import { Ellipsis, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useOpenDrawerFor } from "@/components/layout/frame";
import { Button, IconButton } from "@/components/ui/button";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { counted, quoted } from "@/lib/model/words";
import { useShownTree } from "./tree-context";
import { TreeFilter } from "./tree-filter";
import { TreeView } from "./tree-view";
import { useWholeTreeActions } from "./use-whole-tree-actions";

const ActionButton = ({ action }: { action: Action }): ReactNode => (
  <IconButton small icon={action.icon} label={action.label} onClick={action.run} />
);

export function TreePane({ withCounts = false }: { withCounts?: boolean }): ReactNode {
  const { tree, size, rows, filter, filtered, editable, selected, editing } = useShownTree();
  useOpenDrawerFor(editing?.id);
  const { showMenu } = useOverlays();
  const actions = useWholeTreeActions();
  const chosen = [...selected].filter((id) => tree.find(id)).length;
  const status = filtered
    ? counted(filtered.matches.size, "match", "matches")
    : chosen > 1
      ? `${counted(chosen, "tag")} selected`
      : counted(size, "tag");

  return (
    <section aria-label="Tag tree" className="relative flex min-h-40 grow flex-col">
      <div className="flex min-h-9 shrink-0 items-center gap-0.5 pr-2 pl-4">
        <p role="status" className="caption grow truncate">
          {status}
        </p>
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
      </div>
      <TreeFilter />
      {rows.length > 0 ? (
        <TreeView withCounts={withCounts} />
      ) : (
        <div className="grid justify-items-center gap-3 px-4 py-6 text-center text-muted">
          <p>{filtered ? `No name or synonym holds ${quoted(filter.trim())}.` : "No tags yet."}</p>
          {!filtered && editable && (
            <Button icon={Plus} onClick={actions.newTag.run}>
              Create a tag
            </Button>
          )}
        </div>
      )}
    </section>
  );
}
