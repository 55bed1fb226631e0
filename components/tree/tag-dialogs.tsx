import { useQuery } from "@tanstack/react-query";
import { ArrowLeftToLine } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { startsWordOf, suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { iconOption, type Option } from "@/components/ui/combobox";
import { Dialog, FormDialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/fields";
import { useOverlays } from "@/components/ui/overlays";
import { Picker } from "@/components/ui/picker";
import { callApi, withParams } from "@/lib/client/http";
import { unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import type { Suggested } from "@/lib/model/suggestions/proposals";
import { keysOf } from "@/lib/model/tags/lookup";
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
  /** Which of the server's suggestions come first. */
  likely: "parents" | "twins";
  /** Tags that come before even those, and may be among `ids`. */
  first?: string[];
  except?: string[];
  children?: ReactNode;
}

/** Empty until the server has answered, and where it cannot be reached. */
function useLikelyTargets(
  id: string | undefined,
  kind: "parents" | "twins",
): Pick<Suggested, "id" | "why">[] {
  const sync = useSync();
  const path = withParams(`/tags/${id}/suggestions`, { ontology: sync.target.ontologyId });
  const { data } = useQuery({
    queryKey: ["targets", path],
    queryFn: ({ signal }) =>
      sync.saved().then(() => callApi<Record<typeof kind, Suggested[]>>("GET", path, undefined, signal)),
    refetchInterval: false,
    retry: false,
    gcTime: 0,
  });
  return data?.[kind].slice(0, 5) ?? [];
}

/** Asks for a tag that is neither one of these nor inside them. */
export function TargetDialog({
  likely,
  first = [],
  except = [],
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
  const reasons = new Map([
    ...first.map((id) => [id, "Selected"] as const),
    ...useLikelyTargets(ids[0], likely)
      .filter(({ id }) => !inside.has(id))
      .map(({ id, why }) => [id, why] as const),
  ]);
  const closingThen = (act: () => void): void => {
    closeDialog();
    act();
  };

  function optionsFor(text: string): Option[] {
    const allowed = ({ id }: TagRow): boolean =>
      (!inside.has(id) || first.includes(id)) && !except.includes(id);
    const { tags: found, match } = suggestTags(tree, text, 30, allowed);
    // What is typed in full comes first, and then the likely targets with a word that starts so.
    const exact = found.filter((tag) => keysOf(tag).name === match);
    const fitting = [...reasons.keys()]
      .flatMap((id) => tree.find(id) ?? [])
      .filter((tag) => allowed(tag) && (!text || (found.includes(tag) && startsWordOf(tag, match))));
    const tags = tagOptions(
      tree,
      { tags: unique([...exact, ...fitting, ...found]), match },
      (tag) => closingThen(() => onPick(tag.id)),
      reasons,
    );
    if (!onPickTop || !"top level".includes(text.toLowerCase())) return tags;
    const top = iconOption(ArrowLeftToLine, "Top level", () => closingThen(onPickTop));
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
    <TargetDialog
      ids={ids}
      likely="parents"
      title={(what) => `Move ${what} to…`}
      onPick={move}
      onPickTop={() => move(null)}
    >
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
      likely="parents"
      title={(what) => `Put ${what} also under…`}
      description="It stays where it is, and its items show under the other tag too."
      onPick={(parentId) => void runMove({ type: "linkTags", ids, parentId })}
    />
  );
}

/** Several tags can merge into one of themselves. */
export function MergeDialog({ ids }: { ids: string[] }): ReactNode {
  const merge = useMerge();
  return (
    <TargetDialog
      ids={ids}
      likely="twins"
      first={ids.length > 1 ? ids : []}
      title={(what) => `Merge ${what} into…`}
      description={
        ids.length > 1
          ? "The tag that you choose takes their items, children and links, and keeps their names as synonyms."
          : "The other tag takes its items, children and links, and keeps its name as a synonym."
      }
      onPick={(into) => void merge(ids, into)}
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
