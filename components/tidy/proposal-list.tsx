import clsx from "clsx";
import { Check, X } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button, IconButton, ON_HOVER } from "@/components/ui/button";
import { showFocus } from "@/components/ui/focus";
import { dispatchKey, type KeyMap } from "@/components/ui/keys";
import { TickAll } from "@/components/ui/tick-all";
import type { Command } from "@/lib/model/commands";
import { formatNumber } from "@/lib/model/words";
import type { Handled } from "./use-handled";

export interface Proposal {
  key: string;
  /** What it is about, for the labels of its controls. */
  name: string;
  content: ReactNode;
  /** Whether it comes ticked. */
  sure: boolean;
  /** Its keys, as `proposalKey` makes them. */
  dismissal: string[];
  /** In a preview of a tree: how deep it stands, and the tag that it would go under, where that is no proposal. */
  depth?: number;
  heading?: ReactNode;
  keys?: KeyMap;
}

interface ProposalListProps<P extends Proposal> {
  label: string;
  proposals: P[];
  /** The words of a row's button, and of the one for all that are ticked. */
  verb: string;
  describe: (count: number) => string;
  commandFor: (accepted: P[]) => Command<"batch">;
  handled: Handled;
  ifNone: ReactNode;
  controls?: ReactNode;
}

const ROWS_AT_ONCE = 150;

/** Proposals to accept or dismiss: one, those that are ticked, or all. Whatever is accepted at once is one change. */
export function ProposalList<P extends Proposal>({
  label,
  proposals,
  verb,
  describe,
  commandFor,
  handled,
  ifNone,
  controls,
}: ProposalListProps<P>): ReactNode {
  const [byHand, setByHand] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const list = useRef<HTMLUListElement>(null);
  const isTicked = ({ key, sure }: P): boolean => byHand.get(key) ?? sure;
  const tick = (some: P[], on: boolean): void =>
    setByHand(new Map([...byHand, ...some.map(({ key }) => [key, on] as const)]));
  const ticked = proposals.filter(isTicked);

  const accept = (some: P[]): void => handled.run(some, commandFor(some));
  const dismiss = (some: P[]): void =>
    handled.run(some, { type: "dismiss", keys: some.flatMap(({ dismissal }) => dismissal) });

  function keysAt(index: number, proposal: P): KeyMap {
    const boxes = list.current?.querySelectorAll<HTMLElement>("[data-proposal]");
    const leaving = (act: (some: P[]) => void) => (): void => {
      showFocus(boxes?.[index + 1] ?? boxes?.[index - 1]);
      act([proposal]);
    };
    return {
      Down: () => showFocus(boxes?.[index + 1]),
      Up: () => showFocus(boxes?.[index - 1]),
      Enter: leaving(accept),
      Delete: leaving(dismiss),
      ...proposal.keys,
    };
  }

  if (proposals.length === 0) return <div className="overflow-y-auto">{ifNone}</div>;
  return (
    <>
      <div className="flex shrink-0 flex-wrap items-center gap-x-2 gap-y-1 border-b py-1.5 pr-3 pl-2">
        <TickAll
          label="Tick all"
          ticked={ticked.length}
          of={proposals.length}
          onChange={(on) => tick(proposals, on)}
        />
        <p role="status" className="grow text-muted">
          {formatNumber(ticked.length)} of {formatNumber(proposals.length)} ticked
        </p>
        {controls}
        <Button tone="quiet" disabled={ticked.length === 0} onClick={() => dismiss(ticked)}>
          Dismiss
        </Button>
        <Button tone="primary" disabled={ticked.length === 0} onClick={() => accept(ticked)}>
          {describe(ticked.length)}
        </Button>
      </div>
      <div className="relative min-h-0 grow overflow-y-auto pb-20">
        <ul ref={list} aria-label={label}>
          {proposals.slice(0, shown).map((proposal, index) => (
            <li key={proposal.key}>
              {proposal.heading}
              <div
                style={{ paddingLeft: 8 + 20 * (proposal.depth ?? 0) }}
                className={clsx(
                  "group flex items-start gap-2 pr-3 -outline-offset-1 outline-accent hover:bg-side has-[[data-proposal]:focus-visible]:outline",
                  proposal.depth ? "py-0.5" : "border-b py-2",
                )}
              >
                <label className="grid h-7 w-7 shrink-0 place-items-center">
                  <input
                    type="checkbox"
                    data-proposal
                    aria-label={proposal.name}
                    checked={isTicked(proposal)}
                    onChange={({ target }) => tick([proposal], target.checked)}
                    onKeyDown={(event) => dispatchKey(event, keysAt(index, proposal))}
                    className="size-4 scroll-my-16"
                  />
                </label>
                <div className="min-w-0 grow self-center">{proposal.content}</div>
                <div className={clsx("flex shrink-0 items-center @max-md:flex-col", ON_HOVER)}>
                  <IconButton
                    small
                    icon={Check}
                    label={`${verb}: ${proposal.name}`}
                    title={`${verb} (Enter)`}
                    onClick={() => accept([proposal])}
                    className="size-7! text-accent!"
                  />
                  <IconButton
                    small
                    icon={X}
                    label={`Dismiss: ${proposal.name}`}
                    title="Dismiss for good (Delete)"
                    onClick={() => dismiss([proposal])}
                    className="size-7!"
                  />
                </div>
              </div>
            </li>
          ))}
        </ul>
        {proposals.length > shown && (
          <Button className="mx-auto mt-4 flex!" onClick={() => setShown(2 * shown)}>
            Show more
          </Button>
        )}
      </div>
    </>
  );
}

export const Why = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="text-xs wrap-anywhere text-muted">{children}</p>
);
