import { ArrowDownAZ, ChevronsDownUp, ChevronsUpDown, Download, Plus, Upload } from "lucide-react";
import { ExportDialog } from "@/components/files/export-dialog";
import { ImportDialog } from "@/components/files/import-dialog";
import { useSync } from "@/components/sync/provider";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { useTreeControls } from "./tree-context";

type WholeTreeActions = Record<"newTag" | "expand" | "collapse" | "sort" | "import" | "export", Action>;

export function useWholeTreeActions(): WholeTreeActions {
  const { run, store } = useSync();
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
