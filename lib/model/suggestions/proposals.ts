import type { ItemRow } from "@/lib/model/rows";

export interface Suggested {
  id: string;
  /** How likely it is to be right, from 0 to 1. */
  score: number;
  why: string;
}

/** From which score on something is shown, and from which it comes ticked. */
export const SCORES = { likelyTag: 0.15, confidentTag: 0.6, possibleParent: 0.35, likelyParent: 0.5 };

/** Its `id` is the parent's. */
export interface Nesting extends Suggested {
  tagId: string;
}

export interface Twins {
  /** The proposed survivor first. */
  ids: string[];
  why: string;
  sure: boolean;
}

export interface Duplicates {
  /** The oldest first. */
  ids: string[];
  why: string;
}

/** All that Tidy proposes for a tree. */
export interface Tidying {
  twins: Twins[];
  nesting: Nesting[];
  duplicates: Duplicates[];
  /** The outermost tags whose branch has no items. */
  unused: string[];
}

export type ItemLabel = Pick<ItemRow, "id" | "title" | "url" | "createdAt">;

/** What the Tidy page shows: the first proposals of each kind, with the items and counts that they speak of. */
export interface TidyPage extends Tidying {
  counts: Record<string, number>;
  items: ItemLabel[];
}

export interface Taggable extends ItemLabel {
  tags: Suggested[];
}

export interface TaggablePage {
  revision: number;
  items: Taggable[];
  next: string | null;
}

/** Unused tags are not counted: a taxonomy that has just been imported is not untidy. */
export const countProposals = ({ twins, nesting, duplicates }: Tidying): number =>
  twins.length + nesting.filter(({ score }) => score >= SCORES.likelyParent).length + duplicates.length;

/** Names a proposal for good, so that it can be dismissed. */
export const proposalKey = (
  kind: "twins" | "nesting" | "duplicates" | "unused" | "tagging",
  ...ids: string[]
): string => [kind, ...ids.sort()].join(" ");

/** A group is dismissed pair by pair, so a newcomer to it is still proposed. */
export const pairKeys = (kind: "twins" | "duplicates", ids: readonly string[]): string[] =>
  ids.slice(0, 40).flatMap((id, at) => ids.slice(at + 1).map((other) => proposalKey(kind, id, other)));
