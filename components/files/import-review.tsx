import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { goTo } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import type { ImportOptions } from "@/lib/model/files/report";
import { newId } from "@/lib/model/rows";
import { ImportOptionFields } from "./import-options";
import { ImportPreview, ProgressBar } from "./import-preview";
import { type Progress, upload } from "./upload";

export function ImportReview({ file, onBack }: { file: File; onBack: () => void }): ReactNode {
  const sync = useSync();
  const { closeDialog } = useOverlays();
  const ontology = sync.target.ontologyId;
  // One key for each choice of options, so that trying again after a lost reply imports once.
  const [{ options, key }, setChoice] = useState<{ options: ImportOptions; key: string }>(() => ({
    options: {},
    key: newId(),
  }));
  const [progress, setProgress] = useState<Progress>({ stage: "reading" });
  const [importing, setImporting] = useState(false);
  const params = { ...options, name: file.name, ontology };
  const {
    data: outcome,
    error,
    isFetching,
  } = useQuery({
    queryKey: ["preview", key],
    queryFn: ({ signal }) => upload(file, { ...params, dryRun: true }, { signal, onProgress: setProgress }),
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
  });

  async function write(): Promise<void> {
    setImporting(true);
    await upload(file, params, { key, onProgress: setProgress }).finally(() => setImporting(false));
    closeDialog();
    const isPile = !ontology && outcome && outcome.report.items.created > 0;
    await sync.reportChange(
      key,
      isPile ? { label: "Tidy up", onClick: () => goTo({ tidy: "twins" }) } : undefined,
    );
  }

  return (
    <Form
      submit={ontology ? "Replace the draft" : "Import"}
      disabled={!outcome}
      onSubmit={write}
      onCancel={closeDialog}
      aside={
        <Button tone="quiet" onClick={onBack}>
          Back
        </Button>
      }
    >
      <fieldset disabled={importing} className="min-w-0">
        <ImportOptionFields
          options={options}
          outcome={outcome}
          withParent={!ontology}
          onChange={(changed) => setChoice({ options: changed, key: newId() })}
        />
      </fieldset>
      {outcome && <ImportPreview outcome={outcome} />}
      {(isFetching || importing) && <ProgressBar progress={progress} />}
      <ErrorNote>{error && `${messageOf(error)} Nothing was imported.`}</ErrorNote>
    </Form>
  );
}
