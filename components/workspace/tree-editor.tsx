import { Upload } from "lucide-react";
import { useEffect, useState, type DragEvent, type ReactNode } from "react";
import { ImportDialog } from "@/components/files/import-dialog";
import { goTo, goToTag, useWhere } from "@/components/sync/location";
import { useIsComplete, useStore, useSync, useTree } from "@/components/sync/provider";
import { useRefetchOnChange } from "@/components/sync/queries";
import { TreeProvider } from "@/components/tree/tree-context";
import { Overlays, useOverlays } from "@/components/ui/overlays";

function FileDrop({ children }: { children: ReactNode }): ReactNode {
  const { showDialog } = useOverlays();
  const [over, setOver] = useState(false);
  const hasFile = (event: DragEvent): boolean => event.dataTransfer.types.includes("Files");
  return (
    <div
      onDragOver={(event) => {
        if (!hasFile(event)) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={(event) => event.relatedTarget ?? setOver(false)}
      onDrop={(event) => {
        setOver(false);
        if (!hasFile(event)) return;
        event.preventDefault();
        showDialog(<ImportDialog dropped={event.dataTransfer.files[0]} />);
      }}
    >
      {children}
      {over && (
        <div className="pointer-events-none fixed inset-3 z-50 flex items-center justify-center gap-2 rounded-xl border-2 border-dashed border-accent bg-page/90 text-base font-medium text-accent">
          <Upload />
          Drop the file to see what it would import
        </div>
      )}
    </div>
  );
}

/** What a user's workspace and an ontology's draft have in common. */
export function TreeEditor({ children }: { children: ReactNode }): ReactNode {
  const { key } = useSync();
  const tree = useTree();
  const { tag, list } = useWhere();
  const complete = useIsComplete();
  useRefetchOnChange();

  // What the address names can be deleted, here or in another tab.
  const gone = useStore(
    ({ view, complete }) =>
      complete && ((tag && !view.tree.find(tag)) || (list && !view.lists.some(({ id }) => id === list))),
  );
  useEffect(() => void (gone && goTo({}, "replaceState")), [gone]);

  return (
    <TreeProvider
      editable
      complete={complete}
      tree={tree}
      storageKey={key}
      chosen={tree.find(tag)?.id}
      onChoose={goToTag}
    >
      <Overlays ready={complete}>
        <FileDrop>{children}</FileDrop>
      </Overlays>
    </TreeProvider>
  );
}
