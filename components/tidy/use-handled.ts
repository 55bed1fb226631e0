import { useState } from "react";
import { useSync, useView } from "@/components/sync/provider";
import { rescueFocus } from "@/components/ui/focus";
import type { ShownChange } from "@/lib/client/view";
import { UNDO_DEPTH } from "@/lib/model/change";
import { idsOf, present } from "@/lib/model/collections";
import type { Command } from "@/lib/model/commands";
import { counted } from "@/lib/model/words";

export interface Handled {
  has: (key: string) => boolean;
  run: (proposals: readonly { key: string }[], command: Command<"batch" | "dismiss">) => void;
  /** For proposals that a change made elsewhere on the page has dealt with. */
  add: (proposals: readonly { key: string }[], change: ShownChange | null) => void;
}

/** Takes proposals out of their list as soon as they are dealt with. An undo or a refusal brings them back. */
export function useHandled(): Handled {
  const { run } = useSync();
  const [changeOf, setChangeOf] = useState<ReadonlyMap<string, string>>(new Map());
  const done = useView("done");
  const standing = new Set(idsOf(done));
  // Past the depth of the undo stack, a change can only be standing.
  const oldest = done.length === UNDO_DEPTH ? present(done[0]).id : "";

  const add: Handled["add"] = (proposals, change) => {
    if (change)
      setChangeOf((old) => new Map([...old, ...proposals.map(({ key }) => [key, change.id] as const)]));
    rescueFocus();
  };
  return {
    add,
    has(key) {
      const id = changeOf.get(key);
      return id !== undefined && (standing.has(id) || id < oldest);
    },
    run: (proposals, command) =>
      void run(command, { summary: `Dismissed ${counted(proposals.length, "suggestion")}` }).then((change) =>
        add(proposals, change),
      ),
  };
}
