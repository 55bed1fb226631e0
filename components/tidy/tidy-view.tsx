import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { goTo } from "@/components/sync/location";
import { NotLoaded } from "@/components/sync/not-loaded";
import { useIsComplete } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { Button } from "@/components/ui/button";
import { Loading } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import { SCORES, type TidyPage } from "@/lib/model/suggestions/proposals";
import { TIDY_TABS, type TidyTab } from "@/lib/model/where";
import { formatNumber } from "@/lib/model/words";
import { DuplicateList } from "./duplicates";
import { NestingList } from "./nesting";
import { TwinList } from "./twins";
import { UntaggedList } from "./untagged";
import { UnusedList } from "./unused";

const TABS: Record<TidyTab, { label: string; intro: string; count?: (page: TidyPage) => number }> = {
  twins: {
    label: "Twins",
    intro:
      "Tags that are likely one. The tag that stays takes the others' items, and keeps their names as synonyms.",
    count: ({ twins }) => twins.length,
  },
  nesting: {
    label: "Parents",
    intro:
      "The tree that your loose tags would make. Untick a tag to leave it where it is, or send it elsewhere.",
    count: ({ nesting }) => nesting.filter(({ score }) => score >= SCORES.likelyParent).length,
  },
  duplicates: {
    label: "Duplicates",
    intro:
      "Pages that are saved more than once. The oldest item takes the others' tags, texts, states and places in lists.",
    count: ({ duplicates }) => duplicates.length,
  },
  untagged: {
    label: "Untagged",
    intro:
      "Items with a likely tag. The confident ones are ticked. Arrows move, digits choose tags, Enter accepts and Delete dismisses.",
  },
  unused: { label: "Unused", intro: "Tags that no item has.", count: ({ unused }) => unused.length },
};

const LISTS = { twins: TwinList, nesting: NestingList, duplicates: DuplicateList, unused: UnusedList };

export function TidyView({ tab }: { tab: TidyTab }): ReactNode {
  const { data: page, error } = useQuery({
    queryKey: [OF_TREE, "tidy"],
    queryFn: ({ signal }) => readPage<TidyPage>("/tidy", {}, signal),
    gcTime: 0,
  });
  const complete = useIsComplete();

  function list(): ReactNode {
    if (tab === "untagged" && complete) return <UntaggedList />;
    if (!page && error) return <NotLoaded what="The proposals" error={error} />;
    if (!page || !complete || tab === "untagged") return <Loading>Looking at your tags…</Loading>;
    const List = LISTS[tab];
    return <List page={page} />;
  }

  return (
    <>
      <nav
        aria-label="Kinds of proposal"
        className="flex shrink-0 [scrollbar-width:none] gap-1 overflow-x-auto px-3"
      >
        {TIDY_TABS.map((name) => {
          const count = page && TABS[name].count?.(page);
          return (
            <Button
              key={name}
              tone="quiet"
              aria-pressed={name === tab}
              onClick={() => goTo({ tidy: name })}
              className="aria-pressed:bg-tint aria-pressed:text-accent"
            >
              {TABS[name].label}{" "}
              {!!count && <span className="text-xs font-normal tabular-nums">{formatNumber(count)}</span>}
            </Button>
          );
        })}
      </nav>
      <p className="shrink-0 px-4 py-2 text-muted">{TABS[tab].intro}</p>
      {list()}
    </>
  );
}
