import { useEffect, useState, type ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { rescueFocus } from "@/components/ui/focus";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { onDemand } from "@/components/ui/on-demand";
import { ImportSource } from "./import-source";

const Review = onDemand(async () => (await import("./import-review")).ImportReview, {
  Waiting: () => <Loading>Reading the file…</Loading>,
  Missing: () => <ErrorNote>Importing needs a connection. Reload the page once it is back.</ErrorNote>,
});

export function ImportDialog({ dropped }: { dropped?: File | undefined }): ReactNode {
  const [file, setFile] = useState(dropped);
  useEffect(rescueFocus, [file]);
  return (
    <Dialog
      wide
      title={file ? `Import ${file.name}` : "Import"}
      description="You see what it would do first, and one undo takes it back."
    >
      {/* It stays mounted, so that pasted text is still there to be put right. */}
      <div hidden={file !== undefined}>
        <ImportSource onChoose={setFile} />
      </div>
      {file && <Review file={file} onBack={() => setFile(undefined)} />}
    </Dialog>
  );
}
