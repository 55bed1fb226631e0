import clsx from "clsx";
import { History, Redo2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { useSession, useView } from "@/components/session/provider";
import { Button } from "@/components/ui/button";
import { formatMoment } from "@/components/ui/dates";
import { Dialog, FormDialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { Badge } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import type { Step } from "@/lib/sync/view";

function useOtherAuthor(): (step: Step) => string | undefined {
  const { userId } = useSession().target;
  return ({ via, actorId }) =>
    via === "script" ? "a script" : actorId === userId ? undefined : "another admin";
}

export function useHistoryActions(): Record<"undo" | "redo" | "history", Action> {
  const { run } = useSession();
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
    undo: { label: "Undo", icon: Undo2, keys: "Ctrl+Z", disabled: !last, run: undo },
    redo: {
      label: "Redo",
      icon: Redo2,
      keys: "Ctrl+Shift+Z",
      disabled: !next,
      run: () => void (next && run({ type: "redo", changeId: next.id })),
    },
    history: { label: "History", icon: History, run: () => showDialog(<HistoryDialog />) },
  };
}

function HistoryDialog(): ReactNode {
  const [done, undone] = [useView("done"), useView("undone")];
  const { undo, redo } = useHistoryActions();
  const otherAuthor = useOtherAuthor();
  const steps = [...undone, ...done.toReversed()];
  return (
    <Dialog
      wide
      title="History"
      description={
        steps.length > 0
          ? "Newest first. Undo goes back one change at a time."
          : "Nothing has changed yet. Each change will be listed here, and can be undone."
      }
    >
      <div className="flex gap-2 has-[+ol>li]:mb-3">
        {[undo, redo].map(({ label, icon, disabled, run }) => (
          <Button key={label} icon={icon} disabled={disabled} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
      <ol
        data-first-focus
        aria-label="Changes"
        tabIndex={0}
        className="max-h-[55vh] divide-y overflow-y-auto rounded-lg border px-3 empty:hidden"
      >
        {steps.map((step, index) => (
          <li key={step.id} className="flex flex-wrap items-baseline gap-x-2 py-2">
            <span
              className={clsx("min-w-0 wrap-anywhere", index < undone.length && "text-muted line-through")}
            >
              {step.summary}
            </span>
            {index < undone.length && <Badge>undone</Badge>}
            {otherAuthor(step) && <Badge>by {otherAuthor(step)}</Badge>}
            <time dateTime={step.at} className="ml-auto text-xs text-muted">
              {formatMoment(step.at)}
            </time>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
