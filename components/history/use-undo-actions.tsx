import { useQuery } from "@tanstack/react-query";
import { Redo2, Undo2 } from "lucide-react";
import { useAccount } from "@/components/layout/account";
import { useDerived, useSync, useView } from "@/components/sync/provider";
import { formatMoment } from "@/components/ui/dates";
import { FormDialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { readPage } from "@/lib/client/http";
import type { ShownChange } from "@/lib/client/view";
import { sameItems, unique } from "@/lib/model/collections";

/** The email address of each admin who has changed a draft. A user's own tree has no other authors. */
export function useAuthors(): ReadonlyMap<string, string> {
  const ontology = useSync().target.ontologyId;
  const { data = [] } = useQuery({
    queryKey: [
      "authors",
      ontology,
      useDerived(({ view }) => unique(view.done.map(({ actorId }) => actorId)).sort(), sameItems),
    ],
    queryFn: () => readPage<{ id: string; email: string }[]>("/authors", { ontology }),
    enabled: ontology !== undefined,
  });
  const self = useAccount();
  return new Map([...data, ...(ontology ? [self] : [])].map(({ id, email }) => [id, email]));
}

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
