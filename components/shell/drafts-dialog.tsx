import type { ReactNode } from "react";
import { ItemDialog } from "@/components/items/item-dialog";
import { discardDraft, type Draft, type DraftItem, useDrafts } from "@/components/session/drafts";
import { readPage } from "@/components/session/http";
import { useSession } from "@/components/session/provider";
import { Button } from "@/components/ui/button";
import { formatMoment } from "@/components/ui/dates";
import { Dialog } from "@/components/ui/dialog";
import { useOverlays } from "@/components/ui/overlays";
import type { ItemCard } from "@/lib/tree/item-card";

const textOf = (draft: Draft): string =>
  "text" in draft
    ? draft.text
    : [draft.item.title, draft.item.url, draft.item.body].filter(Boolean).join("\n");

export function DraftsDialog(): ReactNode {
  const { userId } = useSession().target;
  const drafts = useDrafts(userId);
  const { showDialog } = useOverlays();

  /** If its item has gone meanwhile, the draft becomes a new one. */
  async function resume(draftId: string, item: DraftItem, itemId: string | undefined): Promise<void> {
    const card = itemId ? await readPage<ItemCard>(`/items/${itemId}`).catch(() => undefined) : undefined;
    showDialog(<ItemDialog card={card} start={item} draftId={draftId} />);
  }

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
                <Button onClick={() => void resume(draft.id, draft.item, draft.itemId)}>Continue</Button>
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
