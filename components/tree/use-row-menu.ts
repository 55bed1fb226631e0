import { Unlink } from "lucide-react";
import { useSync } from "@/components/sync/provider";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { counted, quoted } from "@/lib/model/words";
import { targetsOf } from "./selection";
import type { ShownTree } from "./shown-tree";
import { allActions, tagMenu, useTagActions } from "./use-tag-actions";
import type { Row } from "./visible-rows";

interface RowMenu {
  actionsOf: (row: Row) => Action[];
  open: (row: Row, at: Element | { clientX: number; clientY: number }) => void;
}

export function useRowMenu(shown: ShownTree): RowMenu {
  const { run } = useSync();
  const { showMenu } = useOverlays();
  const tagActions = useTagActions();

  /** Deleting a link row takes away the link, never the tag. */
  const unlink = ({ tag, parent }: Row): Action => ({
    label: `Remove from ${quoted(parent?.tag.name ?? "")}`,
    icon: Unlink,
    keys: "Delete",
    run: () => void run({ type: "unlinkTag", id: tag.id, parentId: parent?.tag.id ?? "" }),
  });

  return {
    actionsOf: (row) => (row.isLink ? [unlink(row)] : allActions(tagActions(targetsOf(shown, row.key)))),
    open(row, at) {
      if (row.isLink) return showMenu(at, row.tag.name, [unlink(row)]);
      const ids = targetsOf(shown, row.key);
      const heading = ids.length > 1 ? [{ heading: `${counted(ids.length, "tag")} selected` }] : [];
      showMenu(at, row.tag.name, [...heading, ...tagMenu(tagActions(ids))]);
    },
  };
}
