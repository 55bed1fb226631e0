import { useMutation } from "@tanstack/react-query";
import { useEffect, type ReactNode } from "react";
import { useSync } from "@/components/sync/provider";
import { Button } from "@/components/ui/button";
import { formatMoment } from "@/components/ui/dates";
import { rescueFocus } from "@/components/ui/focus";
import { messageOf } from "@/components/ui/message-of";
import { ErrorNote } from "@/components/ui/notices";

export const HistoryList = ({
  label,
  onMore,
  children,
}: {
  label: string;
  onMore: (() => void) | undefined;
  children: ReactNode;
}): ReactNode => (
  <div className="max-h-[50vh] overflow-y-auto rounded-lg border px-3">
    <ol aria-label={label} tabIndex={0} className="divide-y">
      {children}
    </ol>
    {onMore && (
      <Button className="mx-auto my-2 flex!" onClick={onMore}>
        Show more
      </Button>
    )}
  </div>
);

interface HistoryRowProps {
  at: string;
  /** The row's button, and the request that it makes. */
  action: { label: string; subject: string; path: string } | undefined;
  children: ReactNode;
}

/** A refusal stays in its row, where it is clear what it is about. */
export function HistoryRow({ at, action, children }: HistoryRowProps): ReactNode {
  const sync = useSync();
  const { mutate, isPending, error } = useMutation({
    mutationFn: (path: string) => sync.post(path),
    networkMode: "always",
  });
  useEffect(() => rescueFocus, []);
  return (
    <li className="py-1.5">
      <div className="flex min-h-8 items-center gap-2">
        <div className="flex min-w-0 grow flex-wrap items-baseline gap-x-2 wrap-anywhere">
          {children}
          <time dateTime={at} className="text-xs whitespace-nowrap text-muted max-sm:w-full sm:ml-auto">
            {formatMoment(at)}
          </time>
        </div>
        <span className="flex w-20 shrink-0 justify-end">
          {action && (
            <Button
              tone="quiet"
              aria-label={`${action.label}: ${action.subject}`}
              aria-busy={isPending}
              onClick={() => isPending || mutate(action.path)}
              className="-mr-1.5 text-accent! aria-busy:opacity-60"
            >
              {action.label}
            </Button>
          )}
        </span>
      </div>
      <ErrorNote className="my-1">{error && messageOf(error)}</ErrorNote>
    </li>
  );
}
