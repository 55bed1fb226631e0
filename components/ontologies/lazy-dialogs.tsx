import type { ReactNode } from "react";
import { useOntologies, useOriginOf } from "@/components/sync/use-ontologies";
import { Dialog } from "@/components/ui/dialog";
import { onDemand } from "@/components/ui/on-demand";
import { useOverlays } from "@/components/ui/overlays";
import type { TagRow } from "@/lib/model/rows";

const stand = {
  Waiting: () => null,
  Missing: () => <Dialog title="This needs a connection">Reload the page once it is back.</Dialog>,
};

/** The workspace seldom needs these, so their code comes when they are opened. */
export const LazyAdoptDialog = onDemand(async () => (await import("./adopt-dialog")).AdoptDialog, stand);
const LazyProposeDialog = onDemand(async () => (await import("./propose-dialog")).ProposeDialog, stand);

/** Only someone who follows an ontology sees it. */
export function ProposeButton({ tag }: { tag: TagRow }): ReactNode {
  const { showDialog } = useOverlays();
  const origin = useOriginOf()(tag);
  const followed = useOntologies().ontologies?.filter((ontology) => ontology.followed !== undefined) ?? [];
  return (
    followed.length > 0 && (
      <button
        type="button"
        className="link h-6 justify-self-start text-xs"
        onClick={() => showDialog(<LazyProposeDialog tag={tag} ontologies={origin ? [origin] : followed} />)}
      >
        {origin ? "Propose your changes…" : "Propose it for an ontology…"}
      </button>
    )
  );
}
