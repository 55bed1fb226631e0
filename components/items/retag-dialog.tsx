import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { TagBox } from "@/components/tags/tag-box";
import { finished, NO_TAGS, type TagChoice } from "@/components/tags/tag-choice";
import { showPath } from "@/components/tags/tag-label";
import { FormDialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/fields";
import { readPage } from "@/lib/client/http";
import type { ShownChange } from "@/lib/client/view";
import { groupBy, unique } from "@/lib/model/collections";
import type { ItemFilter } from "@/lib/model/commands";
import type { Picked } from "@/lib/model/items/card";
import { Refusal } from "@/lib/model/refusal";
import { nameOrCount, quoted } from "@/lib/model/words";

/** The tags that some items have. The server knows those of the items that are not loaded. */
function useTagsOf({ items, cards }: Picked): string[] {
  const { q, tag, list, direct, match, hideArchived } = Array.isArray(items) ? ({} as ItemFilter) : items;
  const filter = { q, tag, list, direct, match, hideArchived };
  const { data = [] } = useQuery({
    queryKey: [OF_TREE, "chosen tags", filter],
    queryFn: ({ signal }) => readPage<string[]>("/chosen-tags", filter, signal),
    enabled: !Array.isArray(items),
  });
  const loaded = [
    ...groupBy(
      cards.flatMap((card) => card.tagIds),
      (id) => id,
    ),
  ].sort(([, a], [, b]) => b.length - a.length);
  return unique([...loaded.map(([id]) => id), ...data]);
}

function TagsToRemove({
  picked,
  value,
  onChange,
}: {
  picked: Picked;
  value: TagChoice;
  onChange: (value: TagChoice) => void;
}): ReactNode {
  const tree = useTree();
  const tags = useTagsOf(picked).flatMap((id) => tree.find(id) ?? []);
  if (tags.length === 0) return <p className="text-muted">These have no tags.</p>;
  return (
    <fieldset className="max-h-56 min-w-0 overflow-y-auto wrap-anywhere">
      <legend className="caption mb-1">They have</legend>
      {tags.map(({ id, name }) => (
        <Checkbox
          key={id}
          label={name}
          hint={showPath(tree.path(id).slice(0, -1))}
          checked={value.ids.includes(id)}
          onChange={({ target }) =>
            onChange({
              ...value,
              ids: target.checked ? [...value.ids, id] : value.ids.filter((other) => other !== id),
            })
          }
        />
      ))}
    </fieldset>
  );
}

interface RetagDialogProps {
  picked: Picked;
  adding: boolean;
  onDone?: (change: ShownChange | null) => void;
}

export function RetagDialog({ picked, adding, onDone }: RetagDialogProps): ReactNode {
  const { items, inWords } = picked;
  const tree = useTree();
  const { apply } = useSync();
  const [choice, setChoice] = useState(NO_TAGS);

  async function retag(): Promise<void> {
    const { ids, texts } = finished(tree, choice);
    if (ids.length + texts.length === 0) throw new Refusal("invalid", "Choose at least one tag.");
    if (!adding && texts[0]) throw new Refusal("not_found", `There is no tag ${quoted(texts[0])}.`);
    const tags = nameOrCount([...ids.map((id) => tree.get(id).name), ...texts], "tag");
    const change = await (adding
      ? apply(
          { type: "tagItems", items, add: ids, addText: texts },
          { summary: `Tagged ${inWords} with ${tags}` },
        )
      : apply({ type: "tagItems", items, remove: ids }, { summary: `Took ${tags} off ${inWords}` }));
    onDone?.(change);
  }

  return (
    <FormDialog
      title={adding ? `Add tags to ${inWords}` : `Remove tags from ${inWords}`}
      submit={adding ? "Add tags" : "Remove tags"}
      onSubmit={retag}
    >
      <TagBox value={choice} onChange={setChoice} existingOnly={!adding} />
      {!adding && <TagsToRemove picked={picked} value={choice} onChange={setChoice} />}
    </FormDialog>
  );
}
