import { useState, type ReactNode } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { TagBox } from "@/components/tags/tag-box";
import { finished, NO_TAGS } from "@/components/tags/tag-choice";
import { FormDialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/fields";
import { readLine, titleFromAddress } from "@/lib/model/items/address";
import { newItemFields } from "@/lib/model/items/fields";
import { LIMITS } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { newId } from "@/lib/model/rows";
import { counted } from "@/lib/model/words";
import { savesAsUnread } from "./item-draft";
import { UnreadField } from "./item-form";

/** Saves each pasted line as an item, all as one change. */
export function SeveralDialog({
  text,
  tagIds,
  listId,
}: {
  text: string;
  tagIds: string[];
  listId: string | undefined;
}): ReactNode {
  const tree = useTree();
  const { apply } = useSync();
  const [lines, setLines] = useState(text);
  const [tags, setTags] = useState({ ...NO_TAGS, ids: tagIds });
  const [unread, setUnread] = useState(savesAsUnread);
  const found = lines
    .split("\n")
    .filter((line) => line.trim())
    .map(readLine);

  async function save(): Promise<void> {
    if (found.length > LIMITS.pastedLines)
      throw new Refusal(
        "too_large",
        `Up to ${LIMITS.pastedLines} lines can be saved at once. Import more as a file.`,
      );
    const { ids, texts } = finished(tree, tags);
    const each = found.map(({ title, url }) => {
      const { ref, ...fields } = newItemFields({
        title: title || titleFromAddress(url),
        url,
        unread: unread && url !== "",
      });
      return { id: newId(), ...fields, tagIds: ids, tags: texts, listId, reuse: true };
    });
    await apply({ type: "createItems", each }, { summary: `Saved ${counted(each.length, "item")}` });
  }

  return (
    <FormDialog
      wide
      startAtSubmit
      title={`Save ${counted(found.length, "item")}`}
      submit="Save"
      disabled={found.length === 0}
      onSubmit={save}
    >
      <TextArea
        label="One item a line"
        hint="An address that is saved already only gains the tags."
        wrap="off"
        className="field field-sizing-content max-h-[35vh]"
        value={lines}
        onChange={(event) => setLines(event.target.value)}
      />
      <TagBox value={tags} onChange={setTags} />
      {found.some(({ url }) => url) && <UnreadField checked={unread} onChange={setUnread} />}
    </FormDialog>
  );
}
