import clsx from "clsx";
import { type ReactNode, useState } from "react";
import { ItemLink } from "@/components/items/item-summary";
import { RetagDialog } from "@/components/items/retag-dialog";
import { useTree } from "@/components/sync/provider";
import { TagToggle } from "@/components/tags/tag-toggle";
import { ON_HOVER } from "@/components/ui/button";
import { useOverlays } from "@/components/ui/overlays";
import { groupBy, idsOf, toggled, unique } from "@/lib/model/collections";
import { hostOf } from "@/lib/model/items/address";
import { proposalKey, SCORES, type TaggablePage } from "@/lib/model/suggestions/proposals";
import { tagsInWords } from "@/lib/model/tags/plan-move";
import { counted, nameOrCount, quoted } from "@/lib/model/words";
import { ProposalList, Why } from "./proposal-list";
import { useHandled } from "./use-handled";

interface TaggableListProps {
  pages: readonly TaggablePage[];
  ifNone: ReactNode;
  controls?: ReactNode;
}

/** Items with their suggested tags. Those with a confident one come ticked. */
export function TaggableList({ pages, ...rest }: TaggableListProps): ReactNode {
  const tree = useTree();
  const { showDialog } = useOverlays();
  const handled = useHandled();
  const [byHand, setByHand] = useState<Record<string, string[]>>({});

  const proposals = unique(
    pages.flatMap(({ items }) => items),
    ({ id }) => id,
  ).flatMap(({ id: key, title, url, tags: all }) => {
    const tags = all.filter(({ id }) => tree.find(id));
    if (handled.has(key) || !tags[0]) return [];
    const confident = idsOf(tags.filter(({ score }) => score >= SCORES.confidentTag));
    const chosen = byHand[key] ?? (confident.length > 0 ? confident : [tags[0].id]);
    const toggle = (id: string) => (): void => {
      const next = toggled(chosen, id);
      if (next.length > 0) setByHand({ ...byHand, [key]: next });
    };
    const other = (): void =>
      showDialog(
        <RetagDialog
          adding
          picked={{ items: [key], count: 1, inWords: quoted(title), cards: [] }}
          onDone={(change) => handled.add([{ key }], change)}
        />,
      );
    const content = (
      <>
        <p className="line-clamp-2 leading-6 wrap-anywhere">
          <ItemLink url={url}>
            <span className="font-medium">{title}</span>
          </ItemLink>{" "}
          <span className="text-xs text-muted">{hostOf(url)}</span>
        </p>
        <div className="flex flex-wrap items-center gap-x-1 pointer-fine:gap-y-1 pointer-fine:py-1">
          {tags.map(({ id, why }, index) => (
            <TagToggle
              key={id}
              {...{ id, why }}
              keys={`${index + 1}`}
              pressed={chosen.includes(id)}
              onClick={toggle(id)}
            />
          ))}
          <button
            type="button"
            aria-label={`Other tags: ${title}`}
            title="Other tags (T)"
            onClick={other}
            className={clsx("link h-6 px-1 text-xs", ON_HOVER)}
          >
            Other tags…
          </button>
        </div>
        <Why>{unique(tags.filter(({ id }) => chosen.includes(id)).map(({ why }) => why)).join(" ")}</Why>
      </>
    );
    return {
      ...{ key, name: title, content, chosen },
      sure: confident.length > 0 || key in byHand,
      dismissal: tags.map(({ id }) => proposalKey("tagging", key, id)),
      keys: { T: other, ...Object.fromEntries(tags.map(({ id }, index) => [index + 1, toggle(id)])) },
    };
  });

  return (
    <ProposalList
      label="Items to tag"
      verb="Tag"
      describe={(count) => `Tag ${counted(count, "item")}`}
      {...{ proposals, handled, ...rest }}
      commandFor={(accepted) => {
        const byTag = groupBy(
          accepted.flatMap(({ key, chosen }) => chosen.map((tagId) => ({ key, tagId }))),
          ({ tagId }) => tagId,
        );
        return {
          type: "batch",
          summary: `Tagged ${nameOrCount(
            accepted.map(({ name }) => name),
            "item",
          )} with ${tagsInWords([...byTag.keys()].map((id) => tree.get(id)))}`,
          commands: [...byTag].map(([tagId, pairs]) => ({
            type: "tagItems",
            add: [tagId],
            items: pairs.map(({ key }) => key),
          })),
        };
      }}
    />
  );
}
