import { Hash } from "lucide-react";
import type { ReactNode } from "react";
import { useTree } from "@/components/sync/provider";
import { showPath } from "@/components/tags/tag-label";
import { Empty } from "@/components/ui/notices";
import { proposalKey, type TidyPage } from "@/lib/model/suggestions/proposals";
import { counted, nameOrCount } from "@/lib/model/words";
import { ProposalList, Why } from "./proposal-list";
import { useHandled } from "./use-handled";

export function UnusedList({ page }: { page: TidyPage }): ReactNode {
  const tree = useTree();
  const handled = useHandled();

  const proposals = page.unused.flatMap((id) => {
    if (handled.has(id) || !tree.find(id)) return [];
    const [name, inside] = [showPath(tree.path(id)), tree.descendants(id).length];
    const content = (
      <div className="flex flex-wrap items-center gap-x-2 wrap-anywhere">
        {name} {inside > 0 && <Why>with {counted(inside, "tag")} inside</Why>}
      </div>
    );
    return { key: id, name, content, sure: false, dismissal: [proposalKey("unused", id)] };
  });

  return (
    <ProposalList
      label="Unused tags"
      verb="Delete"
      describe={(count) => `Delete ${counted(count, "tag")}`}
      {...{ proposals, handled }}
      commandFor={(accepted) => ({
        type: "batch",
        summary: `Deleted ${nameOrCount(
          accepted.map(({ name }) => name),
          "unused tag",
        )}`,
        commands: [{ type: "deleteTags", ids: accepted.map(({ key }) => key), children: "delete" }],
      })}
      ifNone={
        <Empty icon={Hash} title="Every tag is in use">
          Your own tags would show here if no item had them, or any tag inside them.
        </Empty>
      }
    />
  );
}
