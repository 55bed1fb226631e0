import type { ReactNode } from "react";
import { refine } from "@/components/sync/location";
import { NotLoaded } from "@/components/sync/not-loaded";
import { ErrorNote } from "@/components/ui/notices";
import { Refusal } from "@/lib/model/refusal";

export const DidYouMean = ({ q }: { q: string }): ReactNode => (
  <span className="block text-ink">
    Did you mean{" "}
    <button type="button" className="link font-medium" onClick={() => refine({ q })}>
      {q}
    </button>
    ?
  </span>
);

/** Why there are no results, with the place in the query marked where that is the cause. */
export function QueryError({ q = "", error }: { q: string | undefined; error: Error }): ReactNode {
  const { span, didYouMean } = error instanceof Refusal ? error.hints : {};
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
      {didYouMean && <DidYouMean q={didYouMean} />}
    </ErrorNote>
  );
}
