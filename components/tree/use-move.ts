import { useSync } from "@/components/sync/provider";
import { announce } from "@/components/ui/announce";
import type { Command } from "@/lib/model/commands";
import { whereIs } from "@/lib/model/tags/rules";
import { useTreeControls } from "./tree-context";

export type Move = Command<"moveTags" | "linkTags">;

/** Runs a move from a drop, a menu or a dialog, then keeps the tag in sight and says where it is. */
export function useMove(): (move: Move) => Promise<void> {
  const { run, store } = useSync();
  const controls = useTreeControls();
  return async (move) => {
    if (!(await run(move))) return;
    const { tree } = store.state.view;
    const [tag] = tree.outermost(move.ids);
    if (move.type === "linkTags") return controls.setOpen(move.parentId, true);
    if (!tag) return;
    const siblings = tree.children(tag.parentId);
    controls.reveal(tree, tag.id);
    announce(
      `${tag.name} is now ${siblings.indexOf(tag) + 1} of ${siblings.length} ${whereIs(tree.find(tag.parentId) ?? null)}.`,
    );
  };
}
