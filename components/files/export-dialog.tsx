import type { ReactNode } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { FormDialog } from "@/components/ui/dialog";
import { download } from "@/components/ui/download";
import { Checkbox } from "@/components/ui/fields";
import { asPageUser } from "@/lib/client/http";
import { FORMATS, WRITE_FORMATS } from "@/lib/model/files/formats";
import { quoted } from "@/lib/model/words";

export function ExportDialog({ rootId }: { rootId?: string }): ReactNode {
  const sync = useSync();
  const root = useTree().find(rootId);
  const ontology = sync.target.ontologyId;
  return (
    <FormDialog
      title={root ? `Export the branch ${quoted(root.name)}` : "Export"}
      submit="Download"
      onSubmit={async (values) => {
        await sync.saved();
        download(asPageUser("/api/v1/export", { format: values.text("format"), root: rootId, ontology }));
      }}
    >
      <fieldset className="grid gap-1">
        <legend className="sr-only">Format</legend>
        {WRITE_FORMATS.filter((format) => !ontology || format !== "items").map((format) => (
          <Checkbox
            key={format}
            type="radio"
            name="format"
            value={format}
            defaultChecked={format === "json"}
            label={FORMATS[format].label}
            hint={FORMATS[format].carries}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
