import { Redo2, Undo2 } from "lucide-react";
import { useSync, useView } from "@/components/sync/provider";
import { formatMoment } from "@/components/ui/dates";
import { FormDialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import type { ShownChange } from "@/lib/client/view";

export function useOtherAuthor(): (change: ShownChange) => string | undefined {
  const { userId } = useSync().target;
  return ({ via, actorId }) =>
    via === "script" ? "a script" : actorId === userId ? undefined : "another admin";
}

export function useUndoActions(): Record<"undo" | "redo", Action> {
  const { run } = useSync();
  const { showDialog } = useOverlays();
  const otherAuthor = useOtherAuthor();
  const [last, next] = [useView("done").at(-1), useView("undone").at(-1)];

  function undo(): void {
    if (!last) return;
    const go = (): Promise<unknown> => run({ type: "undo", changeId: last.id });
    const author = otherAuthor(last);
    if (!author) return void go();
    showDialog(
      <FormDialog
        title={`Undo what ${author} did?`}
        description={`${last.summary}, ${formatMoment(last.at)}.`}
        submit="Undo"
        onSubmit={go}
      />,
    );
  }

  return {
    undo: { ...SHORTCUTS.undo, icon: Undo2, disabled: !last, run: undo },
    redo: {
      ...SHORTCUTS.redo,
      icon: Redo2,
      disabled: !next,
      run: () => void (next && run({ type: "redo", changeId: next.id })),
    },
  };
}
