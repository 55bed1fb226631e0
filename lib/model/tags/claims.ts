import { unique } from "@/lib/model/collections";
import { entryKey } from "@/lib/model/fields";
import { nameKey, stampOf } from "@/lib/model/names";
import type { Origin, TagRow } from "@/lib/model/rows";
import type { TagDetails } from "./fields";

// Where a user and an ontology have given a tag the same detail, comparing them cannot tell whose it is. So when
// the user had it first, that is noted on the tag's origin, and no update removes it.

export type Claim = keyof TagDetails | `synonym ${string}` | `link ${string}` | `entry ${number}`;

export const entryClaim = (entry: unknown): Claim => `entry ${stampOf(entryKey(entry))}`;

export const synonymClaim = (synonym: string): Claim => `synonym ${nameKey(synonym)}`;

/** A joined tag with no list, as after a merge, claims all that it has. */
export const isClaimed = ({ origins }: TagRow, claim: Claim): boolean =>
  origins.some(({ claims, joined }) => claims?.includes(claim) ?? joined);

export function withClaims(origins: Origin[], added: readonly Claim[]): Origin[] {
  if (added.length === 0) return origins;
  return origins.map((origin) =>
    origin.joined && !origin.claims
      ? origin
      : { ...origin, claims: unique([...(origin.claims ?? []), ...added]) },
  );
}
