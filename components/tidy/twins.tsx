import { Merge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTree } from "@/components/sync/provider";
import { TagToggle } from "@/components/tags/tag-toggle";
import { merging } from "@/components/tree/merging";
import { Empty } from "@/components/ui/notices";
import { present, unique } from "@/lib/model/collections";
import { pairKeys, type TidyPage } from "@/lib/model/suggestions/proposals";
import { counted, quoted } from "@/lib/model/words";
import { ProposalList, Why } from "./proposal-list";
import { useHandled } from "./use-handled";

export function TwinList({ page }: { page: TidyPage }): ReactNode {
  const tree = useTree();
  const handled = useHandled();
  const [survivors, setSurvivors] = useState<Record<string, string>>({});

  const proposals = page.twins.flatMap(({ ids, why, sure }) => {
    const key = ids.join();
    if (handled.has(key) || !ids.every((id) => tree.find(id))) return [];
    const into = survivors[key] ?? present(ids[0]);
    const apart = unique(ids, (id) => tree.get(id).parentId).length > 1 || tree.get(into).parentId !== null;
    const content = (
      <>
        <div
          role="group"
          aria-label="The tag to keep"
          className="flex flex-wrap gap-x-1 pointer-fine:gap-y-1 pointer-fine:pb-1"
        >
          {ids.map((id) => (
            <TagToggle
              key={id}
              id={id}
              withParent={apart}
              count={page.counts[id]}
              pressed={id === into}
              onClick={() => setSurvivors({ ...survivors, [key]: id })}
            />
          ))}
        </div>
        <Why>
          {why} {quoted(tree.get(into).name)} stays.
        </Why>
      </>
    );
    return {
      key,
      name: ids.map((id) => tree.get(id).name).join(", "),
      content,
      sure,
      dismissal: pairKeys("twins", ids),
      ids,
      into,
    };
  });

  return (
    <ProposalList
      label="Twins"
      verb="Merge"
      describe={(count) => `Merge ${counted(count, "group")}`}
      {...{ proposals, handled }}
      commandFor={(accepted) =>
        // The deepest first, since merging two branches merges their children too.
        merging(
          tree,
          accepted.toSorted((a, b) => tree.level(b.into) - tree.level(a.into)),
        )
      }
      ifNone={
        <Empty icon={Merge} title="No tags look like twins">
          Tags that differ only in punctuation, a plural or a typo would show here.
        </Empty>
      }
    />
  );
}
