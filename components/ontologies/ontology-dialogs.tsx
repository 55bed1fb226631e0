import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { importStarter, STARTERS } from "@/components/files/starters";
import { useRefreshOntologies } from "@/components/sync/use-ontologies";
import { FormDialog } from "@/components/ui/dialog";
import { Checkbox, SelectField, TextArea, TextField } from "@/components/ui/fields";
import type { Values } from "@/components/ui/form";
import { callApi } from "@/lib/client/http";
import { CHECK_NAMES, CHECKS } from "@/lib/model/ontologies/checks";
import type { Ontology } from "@/lib/model/ontologies/views";
import { counted, quoted } from "@/lib/model/words";

export function OntologyDialog({ ontology }: { ontology?: Ontology }): ReactNode {
  const router = useRouter();
  const refresh = useRefreshOntologies();

  const [isPublic, setPublic] = useState(ontology?.public ?? false);

  async function save(values: Values): Promise<void> {
    const fields = {
      name: values.text("name"),
      description: values.text("description"),
      requireDescriptions: values.checked("requireDescriptions"),
      requiredChecks: CHECK_NAMES.filter((check) => values.checked(check)),
      ...(ontology && { public: isPublic, slug: isPublic ? values.text("slug") : ontology.slug }),
    };
    const { id } = await (ontology
      ? callApi<Ontology>("PATCH", `/ontologies/${ontology.id}`, fields)
      : callApi<Ontology>("POST", "/ontologies", fields));
    if (values.text("starter")) await importStarter(values.text("starter"), id);
    await refresh();
    if (!ontology) router.push(`/ontologies/${id}/draft`);
  }

  return (
    <FormDialog
      title={ontology ? "Ontology settings" : "New ontology"}
      submit={ontology ? "Save" : "Create"}
      onSubmit={save}
    >
      <TextField label="Name" name="name" required defaultValue={ontology?.name} />
      <TextArea label="Description" name="description" defaultValue={ontology?.description} />
      {!ontology && (
        <SelectField label="Start from" name="starter">
          <option value="">Nothing, or a file to import next</option>
          <option value={STARTERS.programming}>Starter: programming topics</option>
          <option value={STARTERS.equipment}>Starter: building equipment</option>
        </SelectField>
      )}
      <Checkbox
        label="Require a description on every tag"
        hint="Publishing then lists the tags that lack one."
        name="requireDescriptions"
        defaultChecked={ontology?.requireDescriptions}
      />
      <details open={Boolean(ontology?.requiredChecks.length)}>
        <summary className="leading-6">Other checks that stop publishing</summary>
        {CHECK_NAMES.filter((check) => check !== "missing-description").map((check) => (
          <Checkbox
            key={check}
            label={CHECKS[check]}
            name={check}
            defaultChecked={ontology?.requiredChecks.includes(check)}
          />
        ))}
      </details>
      {ontology && (
        <Checkbox
          label="Make it public"
          hint="Anyone can then read and download its published versions, with no sign-in."
          checked={isPublic}
          onChange={({ target }) => setPublic(target.checked)}
        />
      )}
      {isPublic && (
        <TextField
          label="Its address, after /v/"
          name="slug"
          placeholder="Made from its name"
          defaultValue={ontology?.slug ?? ""}
        />
      )}
    </FormDialog>
  );
}

export function DeleteOntologyDialog({
  ontology: { id, name, followers },
}: {
  ontology: Ontology;
}): ReactNode {
  const refresh = useRefreshOntologies();
  async function remove(): Promise<void> {
    await callApi("DELETE", `/ontologies/${id}`);
    await refresh();
    toast(`Deleted ${quoted(name)}`);
  }
  return (
    <FormDialog
      title={`Delete ${quoted(name)}?`}
      description={`Its draft and every version go for good: this cannot be undone. It has ${counted(followers, "follower")}; adopted tags stay, as each user's own.`}
      submit="Delete for good"
      danger
      onSubmit={remove}
    />
  );
}
