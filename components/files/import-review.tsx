import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { goTo } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import type { TablePreview } from "@/lib/model/files/columns";
import type { ImportOptions } from "@/lib/model/files/report";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { ImportOptionFields } from "./import-options";
import { ImportPreview, ProgressBar } from "./import-preview";
import { TableColumns } from "./table-columns";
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

  // The last table stays while the next is read, and a refusal brings its own.
  const [table, setTable] = useState<TablePreview>();
  const latest = outcome?.table ?? (error instanceof Refusal ? error.hints.table : undefined);
  if ((latest ?? !isFetching) && latest !== table) setTable(latest);
  const choose = (changed: ImportOptions): void => setChoice({ options: changed, key: newId() });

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
      <fieldset disabled={importing} className="grid min-w-0 grid-cols-1 gap-3">
        <ImportOptionFields options={options} outcome={outcome} withParent={!ontology} onChange={choose} />
        {table && <TableColumns table={table} options={options} onChange={choose} />}
        {(outcome?.hasGroups ?? options.groups) && (
          <Checkbox
            label="Read its collections as tags too"
            checked={options.groups ?? false}
            onChange={({ target }) => choose({ ...options, groups: target.checked })}
          />
        )}
      </fieldset>
      {outcome && <ImportPreview outcome={outcome} />}
      {(isFetching || importing) && <ProgressBar progress={progress} />}
      <ErrorNote>{error && `${messageOf(error)} Nothing was imported.`}</ErrorNote>
    </Form>
  );
}
