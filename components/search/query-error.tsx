import type { ReactNode } from "react";
import { NotLoaded } from "@/components/sync/not-loaded";
import { ErrorNote } from "@/components/ui/notices";
import { Refusal } from "@/lib/model/refusal";

/** Why there are no results, with the place in the query marked where that is the cause. */
export function QueryError({ q = "", error }: { q: string | undefined; error: Error }): ReactNode {
  const span = error instanceof Refusal ? error.hints.span : undefined;
  if (!span) return <NotLoaded what="The items" error={error} />;
  return (
    <ErrorNote className="m-4">
      {error.message}
      <code className="mt-1 block whitespace-pre-wrap text-ink">
        {q.slice(0, span.start)}
        <mark className="bg-transparent font-semibold text-danger underline decoration-wavy underline-offset-4">
          {q.slice(span.start, span.end)}
        </mark>
        {q.slice(span.end)}
      </code>
    </ErrorNote>
  );
}
