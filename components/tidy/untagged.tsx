import { useInfiniteQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { NotLoaded } from "@/components/sync/not-loaded";
import { Button } from "@/components/ui/button";
import { Empty, Loading } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import type { TaggablePage } from "@/lib/model/suggestions/proposals";
import { TaggableList } from "./taggable";

/** How many pages are read without being asked for. */
const PAGES_AT_ONCE = 25;

/** It is read once, and not after each change, so nothing shifts under someone who is going through it. */
export function UntaggedList(): ReactNode {
  const [most, setMost] = useState(PAGES_AT_ONCE);
  const { data, error, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: ["untagged"],
    queryFn: ({ pageParam, signal }) =>
      readPage<TaggablePage>("/tidy/untagged", { cursor: pageParam }, signal),
    initialPageParam: null as string | null,
    getNextPageParam: (page) => page.next,
    staleTime: Infinity,
    gcTime: 0,
  });
  const reading = !data || (hasNextPage && data.pages.length < most);
  useEffect(() => {
    if (data && reading && !isFetching && !error) void fetchNextPage();
  }, [data, reading, isFetching, error, fetchNextPage]);

  const waiting = error ? (
    <NotLoaded what="The suggestions" error={error} />
  ) : (
    <Loading>Reading your untagged items…</Loading>
  );
  if (!data) return waiting;
  const more = hasNextPage && (
    <Button tone="quiet" disabled={reading} onClick={() => setMost(most + PAGES_AT_ONCE)}>
      {reading ? "Reading more…" : "Read older items"}
    </Button>
  );
  const none = (
    <Empty icon={Inbox} title="No untagged item has a likely tag" actions={more}>
      Tag a few by hand, and the ones like them will show here.
    </Empty>
  );
  return <TaggableList pages={data.pages} controls={more} ifNone={reading ? waiting : none} />;
}
