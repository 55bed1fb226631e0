import { useState, type ReactNode } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { TagBox } from "@/components/tags/tag-box";
import { finished, NO_TAGS } from "@/components/tags/tag-choice";
import { FormDialog } from "@/components/ui/dialog";
import type { Picked } from "@/lib/model/items/card";
import { Refusal } from "@/lib/model/refusal";
import { nameOrCount, quoted } from "@/lib/model/words";

export function RetagDialog({
  picked: { items, inWords },
  adding,
}: {
  picked: Picked;
  adding: boolean;
}): ReactNode {
  const tree = useTree();
  const { apply } = useSync();
  const [choice, setChoice] = useState(NO_TAGS);

  async function retag(): Promise<void> {
    const { ids, texts } = finished(tree, choice);
    if (ids.length + texts.length === 0) throw new Refusal("invalid", "Choose at least one tag.");
    if (!adding && texts[0]) throw new Refusal("not_found", `There is no tag ${quoted(texts[0])}.`);
    const tags = nameOrCount([...ids.map((id) => tree.get(id).name), ...texts], "tag");
    if (adding)
      await apply(
        { type: "tagItems", items, add: ids, addText: texts },
        { summary: `Tagged ${inWords} with ${tags}` },
      );
    else await apply({ type: "tagItems", items, remove: ids }, { summary: `Took ${tags} off ${inWords}` });
  }

  return (
    <FormDialog
      title={adding ? `Add tags to ${inWords}` : `Remove tags from ${inWords}`}
      submit={adding ? "Add tags" : "Remove tags"}
      onSubmit={retag}
    >
      <TagBox value={choice} onChange={setChoice} existingOnly={!adding} />
    </FormDialog>
  );
}
