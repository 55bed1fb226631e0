import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useSync } from "@/components/sync/provider";
import { ErrorNote, Loading } from "@/components/ui/notices";
import { onDemand } from "@/components/ui/on-demand";
import type { TagRow } from "@/lib/model/rows";
import { DETAIL_LISTS } from "@/lib/model/tags/plan-update";
import { useDetails } from "./use-details";

const Fields = onDemand(async () => (await import("./vocabulary-fields")).VocabularyFields, {
  Waiting: () => <Loading>Loading its details…</Loading>,
  Missing: () => <ErrorNote>These need a connection. Reload the page once it is back.</ErrorNote>,
});

/** Open where a tag has any of these, and in a draft. For a plain tag it waits to be asked for. */
export function MoreDetails({ tag }: { tag: TagRow }): ReactNode {
  const isDraft = useSync().target.ontologyId !== undefined;
  const details = useDetails(tag.id).tag;
  const [asked, setAsked] = useState<boolean>();
  const lists = details ? DETAIL_LISTS.map((field) => details[field]) : [];
  const hasAny = tag.code !== null || [tag.hiddenSynonyms, ...lists].some(({ length }) => length > 0);
  if (hasAny && asked === undefined) setAsked(true);
  const open = asked ?? isDraft;

  return (
    <>
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setAsked(!open)}
        className="caption flex h-6 items-center gap-1 justify-self-start rounded-md hover:text-ink"
      >
        <ChevronRight className={clsx("size-3.5!", open && "rotate-90")} /> More details
      </button>
      {open && <Fields tag={tag} />}
      {details?.sourceId && (
        <p className="text-xs wrap-anywhere text-muted">
          <span className="font-medium">Source id</span> {details.sourceId}
        </p>
      )}
    </>
  );
}
