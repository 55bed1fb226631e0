import { Plus } from "lucide-react";
import { useWhere } from "@/components/sync/location";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { ItemDialog } from "./item-dialog";

/** A new item starts with the tag, or in the list, that is showing. */
export function useNewItem(): Action {
  const { showDialog } = useOverlays();
  const { tag, list } = useWhere();
  return {
    ...SHORTCUTS.newItem,
    icon: Plus,
    run: () => showDialog(<ItemDialog start={{ tagIds: tag ? [tag] : [] }} listId={list} />),
  };
}
