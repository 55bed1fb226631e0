import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { type ReactNode, useState } from "react";
import { useSync, useView } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { Checkbox } from "@/components/ui/fields";
import { Badge } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import type { ShownChange } from "@/lib/client/view";
import { describeChange, type HistoryEntry } from "@/lib/model/change";
import { unique } from "@/lib/model/collections";
import { HistoryList, HistoryRow } from "./history-row";
import { useAuthors, useOtherAuthor } from "./use-undo-actions";

interface HistoryPage {
  revision: number;
  changes: HistoryEntry[];
  next: number | null;
}

export function ChangeList({ text }: { text: string }): ReactNode {
  const [done, undone] = [useView("done"), useView("undone")];
  const [authors, otherAuthor] = [useAuthors(), useOtherAuthor()];
  function authorOf(change: ShownChange): string | undefined {
    const email = authors.get(change.actorId);
    return email && change.via === "script" ? `a script of ${email}` : (email ?? otherAuthor(change));
  }
  const [scripts, setScripts] = useState(true);
  const params = { q: text, scripts, ontology: useSync().target.ontologyId };
  const { data, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: [OF_TREE, "history", params],
    queryFn: ({ pageParam, signal }) =>
      readPage<HistoryPage>("/history", { ...params, before: pageParam }, signal),
    initialPageParam: null as number | null,
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
  });

  // The page knows the newest changes before the server's list does, and all that can be undone with no connection.
  const read = data?.pages[0]?.revision ?? 0;
  const newest = [...undone, ...done.toReversed()].filter(
    ({ revision = Infinity, via, summary }) =>
      revision > read && (scripts || via === "page") && summary.toLowerCase().includes(text.toLowerCase()),
  );
  const changes = unique<ShownChange>(
    [...newest, ...(data?.pages.flatMap((page) => page.changes) ?? [])],
    ({ id }) => id,
  );

  return (
    <>
      {(!scripts || changes.some(({ via }) => via === "script")) && (
        <Checkbox
          label="Show what scripts did"
          checked={scripts}
          onChange={(event) => setScripts(event.target.checked)}
        />
      )}
      {changes.length === 0 ? (
        <p className="py-6 text-center text-muted">
          {text || !scripts
            ? "No change matches."
            : "Nothing has changed yet. Each change will be listed here, and can be taken back."}
        </p>
      ) : (
        <HistoryList label="Changes" onMore={hasNextPage ? () => void fetchNextPage() : undefined}>
          {changes.map((change) => {
            const isUndone = undone.some(({ id }) => id === change.id);
            const action = {
              label: "Take back",
              subject: describeChange(change),
              path: `/api/v1/history/${change.revision}/revert`,
            };
            return (
              <HistoryRow
                key={change.id}
                at={change.at}
                action={change.revision && !isUndone ? action : undefined}
              >
                <span className={clsx("min-w-0", isUndone && "text-muted line-through")}>
                  {action.subject}
                </span>
                {isUndone && <Badge>undone</Badge>}
                {authorOf(change) && <Badge>by {authorOf(change)}</Badge>}
              </HistoryRow>
            );
          })}
        </HistoryList>
      )}
    </>
  );
}
