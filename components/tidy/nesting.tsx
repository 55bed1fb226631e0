import clsx from "clsx";
import { ChevronDown, FolderInput } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTree } from "@/components/sync/provider";
import { showPath } from "@/components/tags/tag-label";
import { TargetDialog } from "@/components/tree/tag-dialogs";
import { Button, ON_HOVER } from "@/components/ui/button";
import { Empty } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { SHORTCUTS } from "@/components/ui/shortcuts";
import { groupBy, present } from "@/lib/model/collections";
import { type Nesting, proposalKey, SCORES, type TidyPage } from "@/lib/model/suggestions/proposals";
import { tagsInWords } from "@/lib/model/tags/plan-move";
import { counted, formatNumber } from "@/lib/model/words";
import { type Proposal, ProposalList, Why } from "./proposal-list";
import { useHandled } from "./use-handled";

type NestingProposal = Proposal & Nesting;

/** The moves in the order of the tree that they make, each with its depth. The largest branches come first. */
function asTree(moves: readonly Nesting[]): { move: Nesting; depth: number; startsBranch: boolean }[] {
  const byParent = groupBy(moves, ({ id }) => id);
  const moved = new Set(moves.map(({ tagId }) => tagId));
  const under = (parentId: string, depth: number): { move: Nesting; depth: number }[] =>
    (byParent.get(parentId) ?? []).flatMap((move) => [{ move, depth }, ...under(move.tagId, depth + 1)]);
  return [...byParent.keys()]
    .filter((id) => !moved.has(id))
    .map((id) => under(id, 1))
    .sort((a, b) => b.length - a.length)
    .flatMap((branch) => branch.map((row, at) => ({ ...row, startsBranch: at === 0 })));
}

/** A preview of the tree that the loose tags would make. Each can be left out, or given another parent. */
export function NestingList({ page }: { page: TidyPage }): ReactNode {
  const tree = useTree();
  const { showDialog } = useOverlays();
  const handled = useHandled();
  const [chosen, setChosen] = useState<Record<string, string>>({});
  const [withGuesses, setWithGuesses] = useState(false);

  const open = page.nesting
    .map((move) =>
      chosen[move.tagId]
        ? { ...move, id: present(chosen[move.tagId]), score: 1, why: "You chose this." }
        : move,
    )
    .filter(({ id, tagId }) => !handled.has(tagId) && tree.find(id) && tree.find(tagId)?.parentId === null);
  const likely = open.filter(({ score }) => score >= SCORES.likelyParent);
  const guesses = open.length - likely.length;

  function chooseParent(tagId: string): void {
    // What is proposed to go under it cannot be its parent.
    const inside = [tagId];
    for (const parentId of inside)
      inside.push(...open.filter(({ id }) => id === parentId).map((move) => move.tagId));
    showDialog(
      <TargetDialog
        ids={[tagId]}
        except={inside}
        likely="parents"
        title={(what) => `Put ${what} under…`}
        onPick={(id) => setChosen((old) => ({ ...old, [tagId]: id }))}
      />,
    );
  }

  const count = (id: string): ReactNode =>
    page.counts[id] ? (
      <span className="text-xs font-normal text-muted tabular-nums">{formatNumber(page.counts[id])}</span>
    ) : null;
  const proposals = asTree(withGuesses ? open : likely).map(
    ({ move, depth, startsBranch }): NestingProposal => {
      const { name } = tree.get(move.tagId);
      return {
        ...move,
        key: move.tagId,
        name: `${name} under ${tree.get(move.id).name}`,
        depth,
        sure: move.score >= SCORES.likelyParent,
        dismissal: [proposalKey("nesting", move.tagId)],
        keys: { [SHORTCUTS.moveTo.keys]: () => chooseParent(move.tagId) },
        heading: startsBranch && (
          <h2 className="flex items-center gap-2 px-3.5 pt-3 pb-1 font-semibold wrap-anywhere">
            <ChevronDown className="text-muted" /> {showPath(tree.path(move.id))} {count(move.id)}
          </h2>
        ),
        content: (
          <div className="flex flex-wrap items-center gap-x-2">
            <span className="wrap-anywhere">{name}</span> {count(move.tagId)}
            <Why>{move.why}</Why>
            <button
              type="button"
              aria-label={`Elsewhere: ${name}`}
              onClick={() => chooseParent(move.tagId)}
              className={clsx("link h-6 text-xs", ON_HOVER)}
            >
              Elsewhere…
            </button>
          </div>
        ),
      };
    },
  );

  const toggle = guesses > 0 && (
    <Button tone="quiet" onClick={() => setWithGuesses(!withGuesses)}>
      {withGuesses ? "Hide the guesses" : `Show ${counted(guesses, "guess", "guesses")}`}
    </Button>
  );
  return (
    <ProposalList
      label="Proposed tree"
      verb="Move"
      describe={(moves) => `Move ${counted(moves, "tag")}`}
      {...{ proposals, handled }}
      controls={toggle}
      commandFor={(accepted) => ({
        type: "batch",
        summary: `Found a parent for ${tagsInWords(accepted.map(({ tagId }) => tree.get(tagId)))}`,
        commands: [...groupBy(accepted, ({ id }) => id)].map(([parentId, moves]) => ({
          type: "moveTags",
          parentId,
          ids: moves.map(({ tagId }) => tagId),
        })),
      })}
      ifNone={
        <Empty icon={FolderInput} title="No loose tag has a likely parent" actions={toggle}>
          Parents are found from names, from the tags that items share, and from published ontologies.
        </Empty>
      }
    />
  );
}
