import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useSync } from "@/components/sync/provider";
import { FormDialog } from "@/components/ui/dialog";
import { SelectField, TextArea } from "@/components/ui/fields";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { callApi } from "@/lib/client/http";
import type { Ontology, TagProposal } from "@/lib/model/ontologies/views";
import type { TagRow } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { FieldChanges } from "./differences";

export function ProposeDialog({ tag, ontologies }: { tag: TagRow; ontologies: Ontology[] }): ReactNode {
  const sync = useSync();
  const [ontologyId, setOntologyId] = useState(ontologies[0]?.id);
  const send = (body: object): Promise<TagProposal> =>
    callApi("POST", `/ontologies/${ontologyId}/proposals`, { tagId: tag.id, ...body });
  const { data, error } = useQuery({
    queryKey: ["proposal", ontologyId, tag.id],
    queryFn: () => sync.saved().then(() => send({ dryRun: true })),
    gcTime: 0,
  });

  return (
    <FormDialog
      wide
      title={`Propose ${quoted(tag.name)}`}
      description="The curators see what is below and your email address, and nothing else of your tree. Their answer will be under Ontologies."
      submit="Send"
      disabled={!data}
      onSubmit={(values) => send({ note: values.text("note") }).then(() => toast("Sent to the curators"))}
    >
      {ontologies.length > 1 && (
        <SelectField label="For" value={ontologyId} onChange={({ target }) => setOntologyId(target.value)}>
          {ontologies.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      {data ? (
        <FieldChanges changes={data.changes} />
      ) : error ? (
        <ErrorNote>{messageOf(error)}</ErrorNote>
      ) : (
        <Loading>Comparing it with the ontology…</Loading>
      )}
      <TextArea label="Note" name="note" placeholder="Why it belongs there" />
    </FormDialog>
  );
}
