import {
  ArrowDownAZ,
  ChevronsDownUp,
  ChevronsUpDown,
  Download,
  Ellipsis,
  ListFilter,
  Plus,
  Upload,
  X,
} from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useSession } from "@/components/session/provider";
import { ExportDialog } from "@/components/transfer/export-dialog";
import { ImportDialog } from "@/components/transfer/import-dialog";
import { Button, IconButton } from "@/components/ui/button";
import { dispatchKey } from "@/components/ui/keys";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { keysOf } from "@/lib/tree/lookup";
import { counted, quoted } from "@/lib/words";
import { chooseTag } from "./selection";
import { useShownTree, useTreeControls } from "./tree-context";
import { TREE_ID, TreeView } from "./tree-view";

type WholeTreeActions = Record<"newTag" | "expand" | "collapse" | "sort" | "import" | "export", Action>;

export function useWholeTreeActions(): WholeTreeActions {
  const { run, store } = useSession();
  const { showDialog } = useOverlays();
  const controls = useTreeControls();
  return {
    newTag: { label: "New tag", icon: Plus, run: () => controls.create(store.state.view.tree, null, "last") },
    expand: { label: "Expand all", icon: ChevronsUpDown, run: () => controls.setAllOpen(true) },
    collapse: { label: "Collapse all", icon: ChevronsDownUp, run: () => controls.setAllOpen(false) },
    sort: {
      label: "Sort roots by name",
      icon: ArrowDownAZ,
      run: () => void run({ type: "sortChildren", parentId: null }),
    },
    import: { label: "Import…", icon: Upload, run: () => showDialog(<ImportDialog />) },
    export: { label: "Export…", icon: Download, run: () => showDialog(<ExportDialog />) },
  };
}

function Filter(): ReactNode {
  const shown = useShownTree();
  const controls = useTreeControls();
  const { tree, filter, filtered, rows } = shown;
  const first = (): (typeof rows)[number] | undefined =>
    rows.find((row) => filtered?.matches.has(row.key) ?? true);

  // The first keystroke would otherwise work out the key of every name.
  useEffect(() => {
    const timer = setTimeout(() => [...tree.tags()].forEach(keysOf), 500);
    return () => clearTimeout(timer);
  }, [tree]);

  function enterTree(choose: boolean): void {
    const row = first();
    if (!row) return;
    if (choose) chooseTag(shown, controls, row.tag.id);
    else controls.moveCursor(row.key);
    document.getElementById(TREE_ID)?.focus();
  }

  return (
    <div className="relative mx-2.5 mb-1.5">
      <ListFilter className="pointer-events-none absolute top-2 left-2 text-muted" />
      <input
        aria-label="Filter tags"
        placeholder="Filter tags"
        autoComplete="off"
        value={filter}
        onChange={(event) => {
          controls.setFilter(event.target.value);
          document.getElementById(TREE_ID)?.scrollTo(0, 0);
        }}
        onKeyDown={(event) =>
          dispatchKey(event, {
            Down: () => enterTree(false),
            Enter: () => enterTree(true),
            Escape: () => controls.setFilter(""),
          })
        }
        className="field border-line px-8"
      />
      {filter && (
        <IconButton
          icon={X}
          label="Clear the filter"
          onClick={() => controls.setFilter("")}
          className="absolute top-0 right-0"
        />
      )}
    </div>
  );
}

const ActionButton = ({ action }: { action: Action }): ReactNode => (
  <IconButton small icon={action.icon} label={action.label} onClick={action.run} />
);

export function TreePane({ withCounts = false }: { withCounts?: boolean }): ReactNode {
  const { tree, rows, filter, filtered, editable, selected } = useShownTree();
  const { showMenu } = useOverlays();
  const actions = useWholeTreeActions();
  const chosen = [...selected].filter((id) => tree.find(id)).length;
  const status = filtered
    ? counted(filtered.matches.size, "match", "matches")
    : chosen > 1
      ? `${counted(chosen, "tag")} selected`
      : counted(tree.size, "tag");

  return (
    <section aria-label="Tag tree" className="relative flex min-h-40 grow flex-col">
      <div className="flex h-9 shrink-0 items-center gap-0.5 pr-2 pl-4">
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
      <Filter />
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
