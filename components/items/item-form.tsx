import { type ClipboardEvent, type ReactNode, useState } from "react";
import { toast } from "sonner";
import { discardDraft, type DraftItem, keepDraft } from "@/components/sync/drafts";
import { useSync, useTree } from "@/components/sync/provider";
import { TagBox } from "@/components/tags/tag-box";
import { finished, type TagChoice } from "@/components/tags/tag-choice";
import { Button } from "@/components/ui/button";
import { Checkbox, TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Note } from "@/components/ui/notices";
import type { ShownCard } from "@/lib/client/pending-items";
import { toggled, unique } from "@/lib/model/collections";
import { completeUrl, readLine } from "@/lib/model/items/address";
import type { ItemCard } from "@/lib/model/items/card";
import { newId } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { BodyText } from "./body-text";
import { BLANK, draftOf, rememberUnread, saving, withAddressFromTitle } from "./item-draft";
import { usePreview, useSavedAt } from "./item-queries";
import { SuggestedTags } from "./suggested-tags";

export interface ItemFormProps {
  /** The item to edit, with its whole text. */
  card?: ShownCard | undefined;
  start?: Partial<DraftItem> | undefined;
  listId?: string | undefined;
  /** The draft that is being taken up again. */
  draftId?: string | undefined;
  /** For when the other fields come filled in. */
  startAtTags?: boolean;
  onDone: (saved: boolean) => void;
  onCreated?: (id: string) => void;
  /** Given several lines that were pasted into the title of a new item. */
  onSeveral?: (text: string) => void;
  /** Given an item that has the same address already. */
  onOpenSaved?: (card: ItemCard) => void;
}

export const UnreadField = ({
  checked,
  onChange,
}: {
  checked: boolean;
  onChange: (unread: boolean) => void;
}): ReactNode => (
  <Checkbox
    label="Mark as unread"
    checked={checked}
    onChange={({ target }) => {
      rememberUnread(target.checked);
      onChange(target.checked);
    }}
  />
);

/** What is typed here is kept as a draft until it is saved or cancelled, so closing the page loses nothing. */
export function ItemForm({
  start,
  listId,
  startAtTags,
  onDone,
  onCreated,
  onSeveral,
  onOpenSaved,
  ...props
}: ItemFormProps): ReactNode {
  const tree = useTree();
  const { apply, target } = useSync();
  // As it was when editing began: a field counts as changed only if the user changed it.
  const [card] = useState(props.card);
  const [draftId] = useState(() => props.draftId ?? newId());
  const [original] = useState<DraftItem>({ ...(card ? draftOf(card) : BLANK), ...start });
  const [typed, setTyped] = useState(original);
  const [touched, setTouched] = useState<string[]>([]);
  const [typing, setTyping] = useState("");
  const [previewing, setPreviewing] = useState(false);
  const [enteredUrl, setEnteredUrl] = useState(original.url);
  const { data: saved } = useSavedAt(card ? "" : enteredUrl);
  const preview = usePreview(
    saved !== undefined && !saved?.exact && enteredUrl === completeUrl(typed.url.trim()) ? enteredUrl : "",
  );
  // What was fetched shows only in a field that the user has left alone.
  const orFetched = (field: "title" | "body", fetched: string | null | undefined): string =>
    typed[field] || (touched.includes(field) ? "" : (fetched ?? ""));
  const draft = {
    ...typed,
    title: orFetched("title", preview?.title),
    body: orFetched("body", preview?.description),
  };
  const tags: TagChoice = { ids: draft.tagIds, texts: draft.tags, typing };

  const keep = (item: DraftItem): void =>
    keepDraft(target.userId, draftId, "The editor was closed before saving.", { item, base: card, listId });

  function edit(change: Partial<DraftItem>): void {
    const item = { ...typed, ...change };
    setTyped(item);
    keep(item);
  }

  function pasteTitle(event: ClipboardEvent): void {
    const text = event.clipboardData.getData("text").trim();
    const line = readLine(text);
    if (card || draft.title) return;
    if (onSeveral && text.includes("\n") && !draft.url && !draft.body) onSeveral(text);
    else if (line.url && !draft.url) {
      edit(line);
      setEnteredUrl(line.url);
    } else return;
    event.preventDefault();
  }

  function cancel(): void {
    if (typed !== original || props.draftId)
      toast("Discarded what you typed", { action: { label: "Keep as a draft", onClick: () => keep(draft) } });
    leave(false);
  }

  function leave(wasSaved: boolean): void {
    discardDraft(target.userId, draftId);
    onDone(wasSaved);
  }

  async function save(): Promise<void> {
    const { ids, texts } = finished(tree, tags);
    const change = saving(
      { ...(card ? draft : withAddressFromTitle(draft)), tagIds: ids, tags: texts },
      card,
      listId,
    );
    if (change) await apply(change.command, { summary: change.summary });
    leave(true);
    if (change?.command.type === "createItem") onCreated?.(change.command.id);
  }

  const bind = (
    field: "title" | "url" | "kind" | "body",
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: draft[field],
    onChange({ target }) {
      setTouched(unique([...touched, field]));
      edit({ [field]: target.value });
    },
  });

  return (
    <Form
      submit="Save"
      onSubmit={save}
      onCancel={cancel}
      aside={
        draft.body && (
          <Button tone="quiet" onClick={() => setPreviewing(!previewing)}>
            {previewing ? "Edit the text" : "Preview"}
          </Button>
        )
      }
    >
      <TextField
        label="Title"
        placeholder={draft.url ? "Leave empty to go by the page" : "A title, or paste an address"}
        onPaste={pasteTitle}
        {...bind("title")}
      />
      <div className="grid gap-3.5 sm:grid-cols-[1fr_9rem]">
        <TextField
          label="Address"
          inputMode="url"
          placeholder="https://…"
          onBlur={() => setEnteredUrl(completeUrl(draft.url.trim()))}
          onInput={({ nativeEvent, currentTarget }) =>
            nativeEvent.inputType === "insertFromPaste" &&
            setEnteredUrl(completeUrl(currentTarget.value.trim()))
          }
          {...bind("url")}
        />
        <TextField label="Kind" placeholder={draft.url ? "bookmark" : "note"} {...bind("kind")} />
      </div>
      {saved && (
        <Note className="wrap-anywhere">
          {saved.exact ? "This address" : `A very similar address, ${saved.card.url},`} is saved already, as{" "}
          {quoted(saved.card.title)}.{" "}
          {onOpenSaved && (
            <button type="button" className="link" onClick={() => onOpenSaved(saved.card)}>
              Open that item
            </button>
          )}
        </Note>
      )}
      <TagBox
        autoFocus={startAtTags}
        value={tags}
        onChange={(choice) => {
          setTyping(choice.typing);
          edit({ tagIds: choice.ids, tags: choice.texts });
        }}
      />
      <SuggestedTags item={draft} onTake={(id) => edit({ tagIds: toggled(draft.tagIds, id) })} />
      {previewing ? (
        <div className="min-h-32 rounded-md border p-2.5">
          <BodyText text={draft.body} />
        </div>
      ) : (
        <TextArea
          label="Text"
          placeholder="Notes, in Markdown"
          className="field field-sizing-content max-h-[40vh] min-h-28"
          {...bind("body")}
        />
      )}
      {!card && draft.url && (
        <UnreadField checked={draft.unread ?? false} onChange={(unread) => edit({ unread })} />
      )}
      {card?.ref != null && (
        <p className="text-xs wrap-anywhere text-muted">
          Its ref in the system that it comes from: {card.ref}
        </p>
      )}
    </Form>
  );
}
