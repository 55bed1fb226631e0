import type { ReactNode } from "react";
import { ItemDialog } from "@/components/items/item-dialog";
import { discardDraft, useDrafts, type Draft } from "@/components/sync/drafts";
import { useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { formatMoment } from "@/components/ui/dates";
import { Dialog } from "@/components/ui/dialog";
import { useOverlays } from "@/components/ui/overlays";

const textOf = (draft: Draft): string =>
  "text" in draft
    ? draft.text
    : [draft.item.title, draft.item.url, draft.item.body].filter(Boolean).join("\n");

export function DraftsDialog(): ReactNode {
  const { userId } = useSync().target;
  const drafts = useDrafts(userId);
  const { showDialog } = useOverlays();

  return (
    <Dialog
      wide
      title="Drafts"
      description={
        drafts.length > 0
          ? "Text that you typed and that was not saved. It is kept in this browser only."
          : "There are no drafts left."
      }
    >
      <ul className="grid grid-cols-1 gap-4">
        {drafts.map((draft) => (
          <li key={draft.id} className="grid grid-cols-1 gap-1.5">
            <textarea
              readOnly
              aria-label="Draft"
              value={textOf(draft)}
              className="field field-sizing-content max-h-40"
            />
            <div className="flex flex-wrap items-center gap-2">
              <p className="min-w-40 flex-1 text-xs text-muted">
                {formatMoment(draft.at)}. {draft.reason}
              </p>
              {"item" in draft && (
                <Button
                  onClick={() =>
                    showDialog(
                      <ItemDialog
                        card={draft.base}
                        start={draft.item}
                        listId={draft.listId}
                        draftId={draft.id}
                      />,
                    )
                  }
                >
                  Continue
                </Button>
              )}
              <Button tone="danger" onClick={() => discardDraft(userId, draft.id)}>
                Discard
              </Button>
            </div>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
