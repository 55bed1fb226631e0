import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { goToTag } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { TagChip } from "@/components/tags/chip";
import { Dialog } from "@/components/ui/dialog";
import { messageOf } from "@/components/ui/message-of";
import { Badge, ErrorNote, Loading } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { callApi } from "@/lib/client/http";
import { groupBy } from "@/lib/model/collections";
import { type Check, CHECKS } from "@/lib/model/ontologies/checks";
import type { Ontology } from "@/lib/model/ontologies/views";
import type { TagRef } from "@/lib/model/tags/views";
import { formatNumber } from "@/lib/model/words";

interface ShownFinding {
  check: Check;
  tags: TagRef[];
  detail: string;
}

const MOST_SHOWN = 200;

export function ChecksDialog({ ontology }: { ontology: Ontology }): ReactNode {
  const sync = useSync();
  const { closeDialog } = useOverlays();
  const { data, error } = useQuery({
    queryKey: [OF_TREE, "checks", ontology.id],
    queryFn: () =>
      sync
        .saved()
        .then(() => callApi<{ findings: ShownFinding[] }>("GET", `/ontologies/${ontology.id}/checks`)),
    gcTime: 0,
  });
  const isRequired = (check: Check): boolean =>
    ontology.requiredChecks.includes(check) ||
    (check === "missing-description" && ontology.requireDescriptions);
  const open = (id: string) => (): void => {
    closeDialog();
    goToTag(id);
  };

  return (
    <Dialog
      wide
      title="Checks"
      description="These warn. Only those that the ontology's settings require stop publishing."
    >
      {!data && (error ? <ErrorNote>{messageOf(error)}</ErrorNote> : <Loading>Checking the draft…</Loading>)}
      {data?.findings.length === 0 && <p className="py-6 text-center text-muted">The checks find nothing.</p>}
      <div className="divide-y rounded-lg border empty:hidden">
        {[...groupBy(data?.findings ?? [], ({ check }) => check)].map(([check, findings]) => (
          <details key={check} className="px-3 py-1.5">
            <summary className="leading-6 font-medium">
              {CHECKS[check]} <span className="font-normal text-muted">{formatNumber(findings.length)}</span>{" "}
              {isRequired(check) && <Badge accent>required</Badge>}
            </summary>
            <ul className="grid max-h-64 grid-cols-1 gap-1.5 overflow-y-auto py-1 pl-4 wrap-anywhere">
              {findings.slice(0, MOST_SHOWN).map(({ tags, detail }, index) => (
                <li key={index}>
                  <p className="text-muted">{detail}</p>
                  <div className="flex flex-wrap gap-1">
                    {tags.slice(0, 10).map(({ id }) => (
                      <TagChip key={id} id={id} onClick={open(id)} />
                    ))}
                  </div>
                </li>
              ))}
              {findings.length > MOST_SHOWN && (
                <li className="text-muted">and {formatNumber(findings.length - MOST_SHOWN)} more</li>
              )}
            </ul>
          </details>
        ))}
      </div>
    </Dialog>
  );
}
