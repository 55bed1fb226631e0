import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { NotLoaded } from "@/components/sync/not-loaded";
import { useView } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { Chip, TagChip } from "@/components/tags/chip";
import { Loading } from "@/components/ui/notices";
import { readPage } from "@/lib/client/http";
import type { DeletedPage } from "@/lib/model/items/card";
import { HistoryList, HistoryRow } from "./history-row";

const PAGE = 50;

export function DeletedItems({ text }: { text: string }): ReactNode {
  const lists = useView("lists");
  const [limit, setLimit] = useState(PAGE);
  const { data, error } = useQuery({
    queryKey: [OF_TREE, "deleted", text, limit],
    queryFn: ({ signal }) => readPage<DeletedPage>("/deleted", { q: text, limit }, signal),
    placeholderData: keepPreviousData,
    networkMode: "always",
  });

  if (!data)
    return error ? (
      <NotLoaded what="The deleted items" error={error} />
    ) : (
      <Loading>Looking for deleted items…</Loading>
    );
  if (data.items.length === 0) {
    return (
      <p className="py-6 text-center text-muted">
        {text
          ? "No deleted item holds those words."
          : "Items that you delete wait here, with their tags and their places in lists."}
      </p>
    );
  }
  return (
    <HistoryList label="Deleted items" onMore={data.more ? () => setLimit(2 * limit) : undefined}>
      {data.items.map(({ id, title, url, excerpt, revision, at, tagIds, listIds }) => (
        <HistoryRow
          key={id}
          at={at}
          action={{ label: "Restore", subject: title, path: `/api/page/deleted/${revision}/${id}/restore` }}
        >
          <div className="min-w-0 flex-1 basis-48">
            <p className="line-clamp-2 font-medium">{title}</p>
            <p className="truncate text-xs text-muted">{url ?? excerpt}</p>
            <p className="mt-1 flex flex-wrap gap-1 empty:hidden">
              {tagIds.map((tagId) => (
                <TagChip key={tagId} id={tagId} />
              ))}
              {lists
                .filter((list) => listIds.includes(list.id))
                .map((list) => (
                  <Chip key={list.id} look="plain" label={`In ${list.name}`} />
                ))}
            </p>
          </div>
        </HistoryRow>
      ))}
    </HistoryList>
  );
}
