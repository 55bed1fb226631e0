import {
  ArrowDownAZ,
  ArrowLeftToLine,
  ArrowUpFromLine,
  ChevronsUp,
  CornerDownRight,
  Download,
  FolderInput,
  IndentDecrease,
  IndentIncrease,
  Link2,
  ListPlus,
  Merge,
  Pencil,
  Trash2,
} from "lucide-react";
import { ExportDialog } from "@/components/files/export-dialog";
import { useSync } from "@/components/sync/provider";
import type { Action, MenuEntry } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { orderActions } from "@/components/ui/sortable";
import { idsOf, present } from "@/lib/model/collections";
import type { Command } from "@/lib/model/commands";
import type { Place } from "@/lib/model/place";
import { AlsoUnderDialog, DeleteDialog, MergeDialog, MoveDialog } from "./tag-dialogs";
import { useTreeControls } from "./tree-context";
import { useMove } from "./use-move";

export interface TagActions {
  /** For one tag only. */
  edit: Action[];
  arrange: Action[];
  relate: Action[];
  alsoUnder: Action;
  /** For one tag's children. */
  branch: Action[];
  remove: Action;
}

/** All that can be done to some tags, for the row menu, the keyboard, the tag's panel and the palette alike. */
export function useTagActions(): (ids: string[]) => TagActions {
  const { run, store } = useSync();
  const { showDialog } = useOverlays();
  const controls = useTreeControls();
  const runMove = useMove();

  return (chosen) => {
    const { tree } = store.state.view;
    const tags = tree.outermost(chosen);
    const ids = idsOf(tags);
    const { id, parentId } = present(tags[0]);
    const single = chosen.length === 1;
    const hasChildren = chosen.some((each) => tree.children(each).length > 0);

    const together = tags.every((tag) => tag.parentId === parentId);
    const siblings = together ? tree.children(parentId) : [];
    const previous = siblings[siblings.indexOf(present(tags[0])) - 1]?.id;
    const next = siblings[siblings.indexOf(present(tags.at(-1))) + 1]?.id;
    const parent = together ? tree.find(parentId) : undefined;
    const move = (to: string | null | undefined, place: Place): void =>
      void runMove({ type: "moveTags", ids, parentId: to, place });
    const running = (command: Command) => (): void => void run(command);

    const edit: Action[] = [
      { ...SHORTCUTS.rename, icon: Pencil, run: () => controls.rename(tree, id) },
      { ...SHORTCUTS.newInside, icon: CornerDownRight, run: () => controls.create(tree, id, "last") },
      { ...SHORTCUTS.newBelow, icon: ListPlus, run: () => controls.create(tree, parentId, { after: id }) },
    ];
    const branch: Action[] = [
      {
        label: "Sort children by name",
        icon: ArrowDownAZ,
        disabled: tree.children(id).length < 2,
        run: running({ type: "sortChildren", parentId: id }),
      },
      {
        label: "Move children up a level",
        icon: ArrowUpFromLine,
        disabled: !hasChildren,
        run: running({ type: "moveChildren", id, to: "up" }),
      },
      {
        label: "Make children roots",
        icon: ChevronsUp,
        disabled: !hasChildren,
        run: running({ type: "moveChildren", id, to: "top" }),
      },
      { label: "Export branch…", icon: Download, run: () => showDialog(<ExportDialog rootId={id} />) },
    ];
    return {
      edit: single ? edit : [],
      arrange: [
        ...orderActions({ previous, next }, (place) => move(parentId, place)),
        { ...SHORTCUTS.indent, icon: IndentIncrease, disabled: !previous, run: () => move(previous, "last") },
        {
          ...SHORTCUTS.outdent,
          icon: IndentDecrease,
          disabled: !parent,
          run: () => move(parent?.parentId, { after: parentId }),
        },
        {
          label: "Make root",
          icon: ArrowLeftToLine,
          disabled: tags.every((tag) => tag.parentId === null),
          run: () => move(null, "last"),
        },
      ],
      relate: [
        { ...SHORTCUTS.moveTo, icon: FolderInput, run: () => showDialog(<MoveDialog ids={ids} />) },
        { label: "Merge into…", icon: Merge, run: () => showDialog(<MergeDialog ids={ids} />) },
      ],
      alsoUnder: { label: "Also under…", icon: Link2, run: () => showDialog(<AlsoUnderDialog ids={ids} />) },
      branch: single ? branch : [],
      remove: {
        label: hasChildren ? "Delete…" : "Delete",
        icon: Trash2,
        keys: "Delete",
        danger: true,
        run: hasChildren
          ? () => showDialog(<DeleteDialog ids={chosen} />)
          : running({ type: "deleteTags", ids: chosen }),
      },
    };
  };
}

const groupsOf = ({ edit, arrange, relate, alsoUnder, branch, remove }: TagActions): Action[][] =>
  [edit, arrange, [...relate, alsoUnder], branch, [remove]].filter((group) => group.length > 0);

export const allActions = (actions: TagActions): Action[] => groupsOf(actions).flat();

export const tagMenu = (actions: TagActions): MenuEntry[] =>
  groupsOf(actions)
    .flatMap((group): MenuEntry[] => ["separator", ...group])
    .slice(1);
