import { useState, type ReactNode } from "react";
import { useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { HISTORY_DAYS } from "@/lib/model/change";
import { ChangeList } from "./change-list";
import { DeletedItems } from "./deleted-items";
import { useUndoActions } from "./use-undo-actions";

type Tab = "Changes" | "Deleted items";

export function HistoryDialog({ start = "Changes" }: { start?: Tab }): ReactNode {
  const isDraft = useSync().target.ontologyId !== undefined;
  const { undo, redo } = useUndoActions();
  const [tab, setTab] = useState(start);
  const [text, setText] = useState("");
  const tabs: Tab[] = isDraft ? [] : ["Changes", "Deleted items"];
  const label = `Search the ${tab.toLowerCase()}`;
  return (
    <Dialog wide title="History" description={`The last ${HISTORY_DAYS} days at least, newest first.`}>
      <div className="grid grid-cols-1 gap-3">
        <div className="flex flex-wrap gap-1">
          {tabs.map((name) => (
            <Button
              key={name}
              tone="quiet"
              aria-pressed={name === tab}
              onClick={() => setTab(name)}
              className="aria-pressed:bg-tint aria-pressed:text-accent"
            >
              {name}
            </Button>
          ))}
          <span className="grow" />
          {[undo, redo].map(({ label, icon, disabled, run }) => (
            <Button key={label} icon={icon} disabled={disabled} onClick={run}>
              <span className="max-sm:sr-only">{label}</span>
            </Button>
          ))}
        </div>
        <input
          aria-label={label}
          placeholder={label}
          className="field"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {tab === "Changes" ? <ChangeList text={text.trim()} /> : <DeletedItems text={text.trim()} />}
      </div>
    </Dialog>
  );
}
