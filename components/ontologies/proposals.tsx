import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAccount } from "@/components/layout/account";
import { Button } from "@/components/ui/button";
import { formatDay } from "@/components/ui/dates";
import { Dialog } from "@/components/ui/dialog";
import { rescueFocus } from "@/components/ui/focus";
import { messageOf } from "@/components/ui/message-of";
import { Badge, ErrorNote, Loading, Note } from "@/components/ui/notices";
import { callApi } from "@/lib/client/http";
import type { Ontology, TagProposal } from "@/lib/model/ontologies/views";
import { quoted } from "@/lib/model/words";
import { FieldChanges } from "./differences";

export const useProposals = (ontologyId: string, enabled = true): TagProposal[] | undefined =>
  useQuery({
    queryKey: ["proposals", ontologyId],
    queryFn: () => callApi<{ proposals: TagProposal[] }>("GET", `/ontologies/${ontologyId}/proposals`),
    enabled,
  }).data?.proposals;

function Decision({ ontologyId, id }: { ontologyId: string; id: string }): ReactNode {
  const client = useQueryClient();
  const [answer, setAnswer] = useState("");
  const { mutate, error, isPending } = useMutation({
    mutationFn: (status: "accepted" | "declined") =>
      callApi("PATCH", `/ontologies/${ontologyId}/proposals/${id}`, { status, answer }),
    onSuccess: () => client.invalidateQueries({ queryKey: ["proposals", ontologyId] }).then(rescueFocus),
    networkMode: "always",
  });
  return (
    <>
      <div className="flex flex-wrap justify-end gap-2">
        <input
          aria-label="Answer"
          placeholder="A word to its author"
          className="field sm:w-0 sm:grow"
          value={answer}
          onChange={({ target }) => setAnswer(target.value)}
        />
        <Button disabled={isPending} onClick={() => mutate("declined")}>
          Decline
        </Button>
        <Button tone="primary" disabled={isPending} onClick={() => mutate("accepted")}>
          Accept
        </Button>
      </div>
      <ErrorNote>{error && messageOf(error)}</ErrorNote>
    </>
  );
}

/** A user's own proposals with their outcomes or, for an admin, everyone's to decide on. */
export function ProposalsDialog({ ontology }: { ontology: Ontology }): ReactNode {
  const { isAdmin } = useAccount();
  const proposals = useProposals(ontology.id);
  return (
    <Dialog
      wide
      title={`Proposals for ${quoted(ontology.name)}`}
      description="What is accepted goes into the draft, and reaches followers with the next version."
    >
      {!proposals && <Loading>Loading the proposals…</Loading>}
      {proposals?.length === 0 && (
        <p className="py-6 text-center text-muted">
          There are none. A follower can propose a tag from its details.
        </p>
      )}
      <ul className="grid grid-cols-1 gap-3">
        {proposals?.map(({ id, tagId, name, changes, note, author, status, answer, createdAt }) => (
          <li
            key={id}
            aria-label={name}
            className="grid grid-cols-1 gap-2 rounded-lg border p-3 wrap-anywhere"
          >
            <div className="flex flex-wrap items-baseline gap-x-2">
              <h3 className="font-semibold">
                {tagId ? "Change" : "Add"} {quoted(name)}
              </h3>
              <Badge accent={status === "open"}>{status}</Badge>
              <span className="text-xs text-muted">
                {author} · {formatDay(createdAt)}
              </span>
            </div>
            <FieldChanges changes={changes} />
            {note && <p className="whitespace-pre-wrap">{note}</p>}
            {answer && <Note>{answer}</Note>}
            {isAdmin && status === "open" && <Decision ontologyId={ontology.id} id={id} />}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
