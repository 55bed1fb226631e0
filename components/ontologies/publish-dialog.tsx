import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useSync } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { useRefreshOntologies } from "@/components/sync/use-ontologies";
import { formatDay } from "@/components/ui/dates";
import { FormDialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/fields";
import type { Values } from "@/components/ui/form";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { callApi, readPage } from "@/lib/client/http";
import { sum } from "@/lib/model/collections";
import { CHECKS } from "@/lib/model/ontologies/checks";
import type { Ontology, Review } from "@/lib/model/ontologies/views";
import { counted } from "@/lib/model/words";
import { ChecksDialog } from "./checks-dialog";
import { groupsOfDifferences } from "./differences";
import { PathGroups } from "./path-groups";

export function PublishDialog({ ontology }: { ontology: Ontology }): ReactNode {
  const { id, version, followers } = ontology;
  const sync = useSync();
  const refresh = useRefreshOntologies();
  const { data: review, error } = useQuery({
    queryKey: [OF_TREE, "review", id],
    queryFn: () => sync.saved().then(() => readPage<Review>("/review", { ontology: id })),
    gcTime: 0,
  });
  const lacking = review?.lackDescriptions ?? [];
  const { showDialog } = useOverlays();
  const blocking = review?.checks.filter(({ required }) => required) ?? [];

  async function publish(values: Values): Promise<void> {
    const published = await callApi<{ version: number }>("POST", `/ontologies/${id}/publish`, {
      note: values.text("note"),
      revision: review?.revision,
    });
    await refresh();
    toast(`Published version ${published.version}`);
  }

  return (
    <FormDialog
      wide
      title={`Publish version ${version + 1}`}
      description={`A published version never changes. ${version > 0 ? `Its ${counted(followers, "follower")} will be offered this one.` : "Every user will be able to adopt it."}`}
      submit="Publish"
      disabled={!review?.changed || blocking.length > 0}
      onSubmit={publish}
    >
      <TextArea label="Note" name="note" placeholder="What is new, for those who follow it" rows={2} />
      <ErrorNote>
        {error
          ? messageOf(error)
          : lacking.length > 0
            ? "This ontology requires descriptions. Add those that are missing, then publish."
            : blocking.length > 0 &&
              `This ontology cannot be published with: ${blocking.map(({ check }) => CHECKS[check].toLowerCase()).join("; ")}.`}
      </ErrorNote>
      {!review && !error && <Loading>Comparing with the last version…</Loading>}
      {review && (
        <PathGroups
          ifNone={
            version > 0 ? `Nothing has changed since version ${version}.` : "The draft has no tags yet."
          }
          groups={[{ heading: "Without a description", paths: lacking }, ...groupsOfDifferences(review)]}
        />
      )}
      {review && review.checks.length > 0 && (
        <button
          type="button"
          className="link h-6 justify-self-start"
          onClick={() => showDialog(<ChecksDialog ontology={ontology} />)}
        >
          The checks have {counted(sum(review.checks.map(({ count }) => count)), "finding")}
        </button>
      )}
      <ul aria-label="Earlier versions" className="text-xs text-muted empty:hidden">
        {review?.versions.slice(0, 5).map(({ number, note, tagCount, publishedAt }) => (
          <li key={number} className="truncate leading-5">
            {[`Version ${number}`, formatDay(publishedAt), counted(tagCount, "tag"), note]
              .filter(Boolean)
              .join(" · ")}
          </li>
        ))}
      </ul>
    </FormDialog>
  );
}
