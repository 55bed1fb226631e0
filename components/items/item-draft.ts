import type { DraftItem } from "@/components/sync/drafts";
import { readStored, writeStored } from "@/components/ui/use-stored";
import type { ShownCard } from "@/lib/client/pending-items";
import type { Command } from "@/lib/model/commands";
import { completeUrl, readLine, titleFromAddress } from "@/lib/model/items/address";
import { newItemFields } from "@/lib/model/items/fields";
import { stampOf } from "@/lib/model/names";
import { newId } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";

export const BLANK: DraftItem = { kind: "", title: "", url: "", body: "", tagIds: [], tags: [] };

export const draftOf = ({ kind, title, url, body, tagIds, newTags = [] }: ShownCard): DraftItem => ({
  kind,
  title,
  url: url ?? "",
  body,
  tagIds,
  tags: newTags,
});

const UNREAD_KEY = "saves-as-unread";

/** Whether links that are saved in passing start unread: as the user chose last time. */
export const savesAsUnread = (): boolean => readStored(UNREAD_KEY, true);
export const rememberUnread = (unread: boolean): void => writeStored(UNREAD_KEY, unread);

/** A draft whose title is an address, or holds one, with that in its own field. */
export const withAddressFromTitle = (draft: DraftItem): DraftItem => {
  const line = readLine(draft.title);
  return line.url && !draft.url.trim() ? { ...draft, ...line } : draft;
};

/** The command that saves a draft. For an existing item it names only what was changed, so other edits are kept. */
export function saving(
  draft: DraftItem,
  card: ShownCard | undefined,
  listId: string | undefined,
): { command: Command; summary: string } | null {
  const url = draft.url === card?.url ? draft.url : completeUrl(draft.url.trim());
  const title =
    draft.title.trim() ||
    titleFromAddress(url) ||
    (draft.body.trim().split("\n")[0]?.slice(0, 80).toWellFormed() ?? "");
  const clean = newItemFields({ title, url, body: draft.body, kind: draft.kind.trim() || undefined });
  const fields = { kind: clean.kind, title: clean.title, url: clean.url, body: clean.body };
  if (!card) {
    const command = {
      type: "createItem",
      id: newId(),
      ...fields,
      tagIds: draft.tagIds,
      tags: draft.tags,
      listId,
      unread: draft.unread,
      // With nothing of its own to lose, it need not be a second item.
      reuse: !draft.title.trim() && !draft.body,
    } as const;
    return { command, summary: `Added ${quoted(title)}` };
  }

  const changed = Object.entries(fields).filter(
    ([field, value]) => card[field as keyof typeof fields] !== value,
  );
  const add = draft.tagIds.filter((id) => !card.tagIds.includes(id));
  const remove = card.tagIds.filter((id) => !draft.tagIds.includes(id));
  if (changed.length + add.length + remove.length + draft.tags.length === 0) return null;
  return {
    command: {
      type: "updateItem",
      id: card.id,
      ...Object.fromEntries(changed),
      add,
      remove,
      addText: draft.tags,
      replaces: stampOf(card.body),
    },
    summary: `Edited ${quoted(title)}`,
  };
}
