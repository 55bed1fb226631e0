import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Day } from "@/components/ui/day";
import { Empty } from "@/components/ui/notices";
import { present } from "@/lib/model/collections";
import { isUntitled } from "@/lib/model/items/address";
import { wordsOf } from "@/lib/model/search/words";
import { type ItemLabel, pairKeys, type TidyPage } from "@/lib/model/suggestions/proposals";
import { counted, formatNumber, nameOrCount } from "@/lib/model/words";
import { ProposalList, Why } from "./proposal-list";
import { useHandled } from "./use-handled";

/** Where they do not, the address may be that of a page which shows something else each time. */
function haveLikeTitles(group: readonly ItemLabel[]): boolean {
  const [first = [], ...others] = group.flatMap((item) =>
    isUntitled(item) ? [] : [wordsOf(item.title).match(/[\p{L}\p{N}]+/gu) ?? [""]],
  );
  return others.every(
    (words) => 2 * words.filter((word) => first.includes(word)).length > Math.min(words.length, first.length),
  );
}

export function DuplicateList({ page }: { page: TidyPage }): ReactNode {
  const handled = useHandled();
  const items = new Map(page.items.map((item) => [item.id, item]));

  const proposals = page.duplicates.flatMap(({ ids, why }) => {
    const [key, group] = [ids.join(), ids.flatMap((id) => items.get(id) ?? [])];
    if (handled.has(key) || group.length < ids.length) return [];
    const content = (
      <div className="grid grid-cols-1 gap-1">
        {group.slice(0, 5).map(({ id, title, url, createdAt }) => (
          <div key={id}>
            <p className="truncate font-medium">{title}</p>
            <Why>
              {url?.slice(0, 200)} · <Day at={createdAt} />
            </Why>
          </div>
        ))}
        <Why>
          {group.length > 5 && `And ${formatNumber(group.length - 5)} more. `}
          {why}
        </Why>
      </div>
    );
    return {
      key,
      name: present(group[0]).title,
      content,
      sure: haveLikeTitles(group),
      dismissal: pairKeys("duplicates", ids),
      ids,
    };
  });

  return (
    <ProposalList
      label="Duplicates"
      verb="Merge"
      describe={(count) => `Merge ${counted(count, "group")}`}
      {...{ proposals, handled }}
      commandFor={(accepted) => ({
        type: "batch",
        summary: `Merged the duplicates of ${nameOrCount(
          accepted.map(({ name }) => name),
          "item",
        )}`,
        commands: accepted.map(({ ids }) => ({ type: "mergeItems", ids })),
      })}
      ifNone={
        <Empty icon={Copy} title="No page is saved twice">
          Items with the same address, or nearly the same, would show here.
        </Empty>
      }
    />
  );
}
