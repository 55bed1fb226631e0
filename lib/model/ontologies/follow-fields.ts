import { entriesNotIn, sameValue } from "@/lib/model/fields";
import { namesNotIn } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { type Claim, entryClaim, isClaimed, synonymClaim } from "@/lib/model/tags/claims";
import { cleanTag, EDITED_TAG_FIELDS, TAG_DEFAULTS, type TagDetails } from "@/lib/model/tags/fields";

// How one tag's details follow an ontology: each only where the user has left it as it was.

/** These are merged entry by entry, as synonyms are, and the rest as a whole. */
const LIST_FIELDS = ["hiddenSynonyms", "labels", "notes", "matches", "related"] as const;
const WHOLE_FIELDS = EDITED_TAG_FIELDS.filter((field) => !Array.isArray(TAG_DEFAULTS[field]));

type Versions = [own: TagRow, old: TagRow, theirs: TagRow];

function mergeList<T>(
  own: T[],
  old: T[],
  theirs: T[],
  notIn: (a: T[], b: T[]) => T[],
  isOwn: (entry: T) => boolean,
): T[] {
  const dropped = notIn(old, theirs).filter((entry) => !isOwn(entry));
  if (sameValue(own, old)) return [...theirs, ...notIn(notIn(own, dropped), theirs)];
  return [...notIn(own, dropped), ...notIn(notIn(theirs, old), own)];
}

/** A detail that the user had first is never taken away. */
export function followedDetails(
  name: string,
  ...[own, old, theirs]: Versions
): TagDetails & Pick<TagRow, "name" | "related"> {
  const whole = WHOLE_FIELDS.filter(
    (field) => own[field] === old[field] && (theirs[field] || !isClaimed(own, field)),
  );
  const lists = LIST_FIELDS.map((field) => [
    field,
    mergeList<unknown>(own[field], old[field], theirs[field], entriesNotIn, (entry) =>
      isClaimed(own, entryClaim(entry)),
    ),
  ]);
  const merged: TagRow = {
    ...own,
    ...(Object.fromEntries([...whole.map((field) => [field, theirs[field]]), ...lists]) as object),
    synonyms: mergeList(own.synonyms, old.synonyms, theirs.synonyms, namesNotIn, (synonym) =>
      isClaimed(own, synonymClaim(synonym)),
    ),
  };
  return { ...cleanTag(name, merged), related: merged.related };
}

/** What the ontology is adding to a tag that has it already. */
export function detailClaims(...[own, old, theirs]: Versions): Claim[] {
  const hadFirst = <T>(mine: T[], added: T[], notIn: (a: T[], b: T[]) => T[]): T[] =>
    notIn(added, notIn(added, mine));
  return [
    ...WHOLE_FIELDS.filter(
      (field) => own[field] && own[field] === theirs[field] && own[field] !== old[field],
    ),
    ...hadFirst(own.synonyms, namesNotIn(theirs.synonyms, old.synonyms), namesNotIn).map(synonymClaim),
    ...LIST_FIELDS.flatMap((field) =>
      hadFirst<unknown>(own[field], entriesNotIn<unknown>(theirs[field], old[field]), entriesNotIn),
    ).map(entryClaim),
  ];
}

/** The details that the user has given a tag, beyond those that it came with. */
export function ownDetails(own: TagRow, old: TagRow): Partial<TagRow> {
  const lists = [
    ["synonyms", namesNotIn(own.synonyms, old.synonyms)] as const,
    ...LIST_FIELDS.map((field) => [field, entriesNotIn<unknown>(own[field], old[field])] as const),
  ];
  return Object.fromEntries<unknown>([
    ...WHOLE_FIELDS.filter((field) => own[field] !== old[field]).map((field) => [field, own[field]] as const),
    ...lists.filter(([, entries]) => entries.length > 0),
  ]);
}
