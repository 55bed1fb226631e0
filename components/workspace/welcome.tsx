import { LibraryBig, Network, Plus, Sparkles, Upload } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { importStarter, STARTERS } from "@/components/files/starters";
import { useSync } from "@/components/sync/provider";
import { useOntologies } from "@/components/sync/use-ontologies";
import { useTreeControls } from "@/components/tree/tree-context";
import { useWholeTreeActions } from "@/components/tree/use-whole-tree-actions";
import { Button, buttonStyle } from "@/components/ui/button";
import { messageOf } from "@/components/ui/message-of";
import { Empty } from "@/components/ui/notices";
import { newId } from "@/lib/model/rows";

export function Welcome(): ReactNode {
  const sync = useSync();
  const actions = useWholeTreeActions();
  const controls = useTreeControls();
  const published = useOntologies().ontologies?.some(({ version }) => version > 0);
  const [busy, setBusy] = useState(false);

  async function loadExample(): Promise<void> {
    setBusy(true);
    try {
      const key = newId();
      await importStarter(STARTERS.example, sync.target.ontologyId, key);
      controls.setAllOpen(true);
      await sync.reportChange(key);
    } catch (error) {
      toast.error(messageOf(error));
      setBusy(false);
    }
  }

  return (
    <Empty
      icon={Network}
      title="Start your tag tree"
      actions={
        <>
          <Button tone="primary" icon={Upload} onClick={actions.import.run}>
            Import a file
          </Button>
          <Button icon={Plus} onClick={actions.newTag.run}>
            Create your first tag
          </Button>
          <Button icon={Sparkles} disabled={busy} onClick={() => void loadExample()}>
            Try an example
          </Button>
          {published && (
            <Link href="/ontologies" className={buttonStyle()}>
              <LibraryBig />
              Adopt an ontology
            </Link>
          )}
        </>
      }
    >
      Tag an item “ruby”, and it shows under “programming” too. Bring your bookmarks or a taxonomy, or begin
      from nothing. Every step can be undone.
    </Empty>
  );
}
