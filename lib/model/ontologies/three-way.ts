import { addTo, unique } from "@/lib/model/collections";
import { insert } from "@/lib/model/edits";
import type { LinkRow, TagRow } from "@/lib/model/rows";
import { type Claim, isClaimed, withClaims } from "@/lib/model/tags/claims";
import { TAG_DEFAULTS } from "@/lib/model/tags/fields";
import { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { detailClaims, followedDetails, ownDetails } from "./follow-fields";
import type { Translation, Upstream } from "./translate";

export interface Sides {
  /** The version that the user follows. */
  base: Translation;
  next: Translation;
  mine: Tree;
  /** The user's tags that must stay whatever the ontology does: they hold items, or were theirs first. */
  pinned: ReadonlySet<string>;
}

/** Something that the update wants to do, and may have to skip. */
export type Step = `${"add" | "rename" | "move"} ${string}` | `link ${string} ${string}`;

/** The merged tree, which may have clashes or cycles, and whose positions mean nothing yet. */
export interface Candidate {
  tree: Tree;
  taken: Set<Step>;
  /** Tags for which the ontology wanted something that was not done, each with what and why. */
  kept: Map<string, string[]>;
}

/** By the ontology's id of the parent, which is the same in any account that the tree is imported into. */
const linkClaim = (side: Translation, parentId: string): Claim =>
  `link ${side.get(parentId)?.origins[0]?.upstreamId}`;

/** What the ontology is adding to a tag that has it already. */
function newClaims({ mine, next }: Sides, own: TagRow, old: Upstream, theirs: Upstream): Claim[] {
  return [
    ...detailClaims(own, old, theirs),
    ...theirs.alsoUnder
      .filter((id) => !old.alsoUnder.includes(id) && mine.alsoUnder(own.id).includes(id))
      .map((id) => linkClaim(next, id)),
  ];
}

/** A tag that is being joined has no past. Taking it as blank lets the ontology fill the gaps, and no more. */
const blank = (theirs: Upstream): Upstream => ({ ...theirs, ...TAG_DEFAULTS, related: [], alsoUnder: [] });

const isUntouched = (mine: Tree, own: TagRow, old: Upstream): boolean =>
  own.name === old.name &&
  own.parentId === old.parentId &&
  Object.keys(ownDetails(own, old)).length === 0 &&
  mine.alsoUnder(own.id).every((id) => old.alsoUnder.includes(id));

/** Of the tags that the ontology dropped, those that the user has made no use of, nor of anything under them. */
function unused({ base, next, mine, pinned }: Sides, merged: Tree): Set<string> {
  const spare = new Set<string>();
  for (const old of base.values()) {
    const own = mine.find(old.id);
    if (own && !next.has(old.id) && !pinned.has(old.id) && isUntouched(mine, own, old)) spare.add(old.id);
  }
  const staying = [...merged.tags()].flatMap(({ id }) => (spare.has(id) ? [] : id));
  if (spare.size > 0) for (const id of merged.above(staying)) spare.delete(id);
  return spare;
}

/**
 * Of the links that the ontology has dropped, those that stay: the user had them first, or they went only because
 * one of their ends did, and they lead to the user's items or tags.
 */
function linksKept({ base, next, mine, pinned }: Sides, dropped: LinkRow[], merged: Tree): LinkRow[] {
  const lostAnEnd = dropped.filter(({ tagId, parentId }) => !next.has(tagId) || !next.has(parentId));
  const withThose = merged.with(lostAnEnd.map((link) => insert("links", link)));
  const own =
    lostAnEnd.length === 0
      ? []
      : [...mine.tags()].flatMap(({ id }) => (pinned.has(id) || !(base.has(id) || next.has(id)) ? id : []));
  const used = new Set([...own, ...withThose.above(own)]);
  return unique([
    ...dropped.filter(({ tagId, parentId }) => isClaimed(mine.get(tagId), linkClaim(base, parentId))),
    ...lostAnEnd.filter(({ tagId }) => used.has(tagId)),
  ]);
}

/** Merges field by field. A field follows the ontology only where the user has left it as it was. */
export function mergeSides(sides: Sides, skipped: ReadonlySet<Step>): Candidate {
  const { base, next, mine } = sides;
  const rows = new Map([...mine.tags()].map((tag) => [tag.id, tag]));
  const [taken, kept] = [new Set<Step>(), new Map<string, string[]>()];
  const nameOf = (id: string | null): string =>
    id === null ? "the top level" : quoted((rows.get(id) ?? next.get(id))?.name ?? "");
  const ifGone = (id: string | null): string | false =>
    id !== null && !rows.has(id) && `you do not have ${nameOf(id)}`;
  const take = (step: Step, id: string, what: () => string, obstacle: string | false): boolean => {
    const why =
      obstacle || (skipped.has(step) && "that would clash with a name, close a cycle or go too deep");
    if (why) addTo(kept, id, `Not ${what()}: ${why}.`);
    else taken.add(step);
    return !why;
  };

  for (const { alsoUnder, ...tag } of next.values()) {
    if (
      !rows.has(tag.id) &&
      !base.has(tag.id) &&
      take(`add ${tag.id}`, tag.id, () => "added", ifGone(tag.parentId))
    )
      rows.set(tag.id, tag);
  }

  for (const theirs of next.values()) {
    const { id } = theirs;
    const own = mine.find(id);
    if (!own) continue;
    const old = base.get(id) ?? blank(theirs);
    const renamed =
      theirs.name !== old.name &&
      theirs.name !== own.name &&
      take(
        `rename ${id}`,
        id,
        () => `renamed to ${quoted(theirs.name)}`,
        own.name !== old.name && "you renamed it",
      );
    const moved =
      theirs.parentId !== old.parentId &&
      theirs.parentId !== own.parentId &&
      take(
        `move ${id}`,
        id,
        () => `moved to ${nameOf(theirs.parentId)}`,
        own.parentId !== old.parentId ? "you moved it" : ifGone(theirs.parentId),
      );

    rows.set(id, {
      ...own,
      parentId: moved ? theirs.parentId : own.parentId,
      ...followedDetails(renamed ? theirs.name : own.name, own, old, theirs),
      origins: withClaims(own.origins, newClaims(sides, own, old, theirs)),
    });
  }

  const had = (side: Translation, { tagId, parentId }: LinkRow): boolean =>
    side.get(tagId)?.alsoUnder.includes(parentId) ?? false;
  const isDropped = (link: LinkRow): boolean => had(base, link) && !had(next, link);
  const links = mine.links.filter((link) => !isDropped(link));
  for (const { id: tagId, alsoUnder } of next.values()) {
    for (const parentId of alsoUnder) {
      const isNew =
        rows.has(tagId) && !had(base, { tagId, parentId }) && !mine.alsoUnder(tagId).includes(parentId);
      if (
        isNew &&
        take(`link ${tagId} ${parentId}`, tagId, () => `put also under ${nameOf(parentId)}`, ifGone(parentId))
      )
        links.push({ tagId, parentId });
    }
  }

  const dropped = mine.links.filter(isDropped);
  if (dropped.length > 0) links.push(...linksKept(sides, dropped, Tree.of([...rows.values()], links)));

  const spare = unused(sides, Tree.of([...rows.values()], links));
  for (const id of spare) rows.delete(id);
  for (const id of base.keys())
    if (rows.has(id) && !next.has(id)) addTo(kept, id, "Not removed: you have made use of it.");
  const meaningful = links.filter(
    ({ tagId, parentId }) => rows.has(tagId) && rows.get(tagId)?.parentId !== parentId,
  );
  return { tree: Tree.of([...rows.values()], meaningful), taken, kept };
}
