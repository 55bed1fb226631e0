import { ArrowLeftToLine } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { iconOption, type Option } from "@/components/ui/combobox";
import { Dialog, FormDialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/fields";
import { useOverlays } from "@/components/ui/overlays";
import { Picker } from "@/components/ui/picker";
import { tagsInWords } from "@/lib/model/tags/plan-move";
import type { Tree } from "@/lib/model/tags/tree";
import { counted } from "@/lib/model/words";
import { useMerge } from "./use-merge";
import { useMove } from "./use-move";

const inWords = (tree: Tree, ids: string[]): string => tagsInWords(ids.flatMap((id) => tree.find(id) ?? []));

interface TargetDialogProps {
  ids: string[];
  title: (what: string) => string;
  description?: string;
  onPick: (id: string) => void;
  onPickTop?: () => void;
  children?: ReactNode;
}

/** Asks for a tag that is neither one of these nor inside them. */
function TargetDialog({
  ids,
  title,
  description,
  onPick,
  onPickTop,
  children,
}: TargetDialogProps): ReactNode {
  const tree = useTree();
  const { closeDialog } = useOverlays();
  const inside = useMemo(() => new Set([...ids, ...tree.below(ids)]), [tree, ids]);
  const closingThen = (act: () => void): void => {
    closeDialog();
    act();
  };

  function optionsFor(text: string): Option[] {
    const suggestions = suggestTags(tree, text, 30, (tag) => !inside.has(tag.id));
    const tags = tagOptions(tree, suggestions, (tag) => closingThen(() => onPick(tag.id)));
    if (!onPickTop || !"top level".includes(text.toLowerCase())) return tags;
    const top = iconOption("top", ArrowLeftToLine, "Top level", () => closingThen(onPickTop));
    return text ? [...tags, top] : [top, ...tags];
  }

  return (
    <Dialog title={title(inWords(tree, ids))} description={description}>
      <Picker
        label="Find a tag"
        placeholder="Find a tag by name, synonym or path"
        optionsFor={optionsFor}
        ifNone="No tag that fits has that name. Try a part of it."
      />
      {children}
    </Dialog>
  );
}

export function MoveDialog({ ids }: { ids: string[] }): ReactNode {
  const runMove = useMove();
  const [first, setFirst] = useState(false);
  const move = (parentId: string | null): void =>
    void runMove({ type: "moveTags", ids, parentId, place: first ? "first" : "last" });
  return (
    <TargetDialog ids={ids} title={(what) => `Move ${what} to…`} onPick={move} onPickTop={() => move(null)}>
      <div className="mt-3 border-t pt-3">
        <Checkbox
          label="Put first, not last"
          checked={first}
          onChange={(event) => setFirst(event.target.checked)}
        />
      </div>
    </TargetDialog>
  );
}

export function AlsoUnderDialog({ ids }: { ids: string[] }): ReactNode {
  const runMove = useMove();
  return (
    <TargetDialog
      ids={ids}
      title={(what) => `Put ${what} also under…`}
      description="It stays where it is, and its items show under the other tag too."
      onPick={(parentId) => void runMove({ type: "linkTags", ids, parentId })}
    />
  );
}

export function MergeDialog({ id }: { id: string }): ReactNode {
  const merge = useMerge();
  const ids = useMemo(() => [id], [id]);
  return (
    <TargetDialog
      ids={ids}
      title={(what) => `Merge ${what} into…`}
      description="The other tag takes its items, children and links, and keeps its name as a synonym."
      onPick={(into) => void merge({ id, into })}
    />
  );
}

const FATES = {
  promote: "Keep, and move up into its place",
  orphan: "Keep, and make its children roots",
  delete: "Delete the whole branch",
};

export function DeleteDialog({ ids }: { ids: string[] }): ReactNode {
  const tree = useTree();
  const { apply } = useSync();
  const inside = new Set(ids.flatMap((id) => tree.descendants(id))).size;
  return (
    <FormDialog
      title={`Delete ${inWords(tree, ids)}`}
      description="Items are never deleted with a tag, and you can undo this."
      submit="Delete"
      danger
      onSubmit={(values) =>
        apply({ type: "deleteTags", ids, children: values.text("children") as keyof typeof FATES })
      }
    >
      <fieldset className="grid gap-1.5">
        <legend className="caption mb-1.5">What becomes of the {counted(inside, "tag")} inside?</legend>
        {Object.entries(FATES).map(([value, label], index) => (
          <Checkbox
            key={value}
            type="radio"
            name="children"
            {...{ value, label }}
            defaultChecked={index === 0}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
