import clsx from "clsx";
import { memo, type ReactNode } from "react";
import { Facets } from "@/components/search/facets";
import { QueryError } from "@/components/search/query-error";
import { useView } from "@/components/sync/provider";
import { Loading, Note } from "@/components/ui/notices";
import { TickAll } from "@/components/ui/tick-all";
import { idsOf } from "@/lib/model/collections";
import { filterOf, type Where } from "@/lib/model/where";
import { BulkBar } from "./bulk-bar";
import { ItemList } from "./item-list";
import { useTally } from "./item-queries";
import { useItemSelection } from "./item-selection";
import { ListControls } from "./list-controls";
import { NoItems } from "./no-items";
import { useItems } from "./use-items";

/** `welcome` stands in for the list of all items while that is empty. `offer` stands beside their number. */
export const ItemsView = memo(function ItemsView({
  where,
  welcome,
  offer,
}: {
  where: Where;
  welcome: ReactNode;
  offer: ReactNode;
}): ReactNode {
  const list = useView("lists").find(({ id }) => id === where.list);
  const { cards, outdated, offline, error, didYouMean, loadMore } = useItems(where);
  const tally = useTally(where, cards !== undefined && !outdated);
  const total = cards && !outdated && !offline && !loadMore ? cards.length : tally?.total;
  const selection = useItemSelection(outdated ? [] : (cards ?? []), filterOf(where));
  const selectAll = (): void =>
    loadMore && tally ? selection.selectEverything(tally) : selection.add(idsOf(cards ?? []));

  if (error) return <QueryError q={where.q} error={error} />;
  if (!cards) return <Loading>Loading items…</Loading>;
  const nothing = (
    <NoItems where={where} offline={offline} didYouMean={didYouMean} archived={tally?.archived ?? 0} />
  );
  if (cards.length === 0 && !where.tag) {
    if (outdated) return null;
    return (!offline && !where.q && !where.list && !tally?.archived && welcome) || nothing;
  }
  const ticked = cards.filter(({ id }) => selection.has(id)).length;
  return (
    <>
      {offline && cards.length > 0 ? (
        <Note className="mx-4 mb-2">
          You are offline, so these are only your recent items. Search, older items, importing and settings
          need a connection.
        </Note>
      ) : (
        <Facets where={where} tally={tally} />
      )}
      <div className="flex min-h-10 shrink-0 items-center gap-1.5 border-b pr-3 pl-1 md:pl-7">
        <TickAll
          label="Select the items shown"
          ticked={ticked}
          of={cards.length}
          onChange={(all) => (all ? selection.add(idsOf(cards)) : selection.clear())}
          className="h-10 self-start"
        />
        {selection.picked ? (
          <BulkBar
            selection={selection}
            picked={selection.picked}
            total={total ?? 0}
            onSelectAll={selectAll}
          />
        ) : (
          <ListControls where={where} total={total} archived={tally?.archived ?? 0} offer={offer} />
        )}
      </div>
      <div
        key={JSON.stringify(where)}
        aria-busy={outdated}
        className={clsx(
          "relative min-h-0 grow overflow-y-auto transition-opacity",
          outdated && "opacity-50 delay-150",
        )}
      >
        {cards.length > 0 ? (
          <ItemList cards={cards} list={list} where={where} selection={selection} loadMore={loadMore} />
        ) : (
          nothing
        )}
      </div>
    </>
  );
});
