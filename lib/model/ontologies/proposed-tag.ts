import type { Command } from "@/lib/model/commands";
import { entriesNotIn, sameValue } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import { type AdoptionRow, newId, type TagRow } from "@/lib/model/rows";
import { BLANK_TAG, EDITED_TAG_FIELDS } from "@/lib/model/tags/fields";
import { allTexts, tagInLanguage, wordingOf } from "@/lib/model/tags/languages";
import { printPath } from "@/lib/model/tags/path-text";
import { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";
import { changeOfField, type FieldChange } from "./field-changes";

/** The fields of a tag that can be proposed. */
const PROPOSED = [
  "name",
  ...EDITED_TAG_FIELDS.filter((field) => field !== "color" && field !== "language"),
] as const;
type Proposable = Partial<Pick<TagRow, (typeof PROPOSED)[number] | "parentId">>;

/** A new tag, or a change to one, in the ontology's ids. It holds nothing else of the user's tree. */
export interface ProposedTag {
  /** Null for a new tag. */
  tagId: string | null;
  name: string;
  /** The language that the user has adopted the ontology in. */
  language: string | null;
  before: Proposable;
  after: Proposable;
  changes: FieldChange[];
}

/** What a user's tag has that the version which they follow lacks. */
export function proposedTag(
  mine: Tree,
  id: string,
  followed: Tree,
  { id: ontologyId, language }: Pick<AdoptionRow, "id" | "language">,
): ProposedTag {
  const upstreamOf = (tag: TagRow): TagRow | undefined =>
    tag.origins.flatMap((origin) =>
      origin.ontologyId === ontologyId ? (followed.find(origin.upstreamId) ?? []) : [],
    )[0];
  const [own, old] = [mine.get(id), upstreamOf(mine.get(id))];
  // The user's own tags above it are private, so it goes under the nearest that the ontology has.
  const parent = mine.trail(own.parentId).map(upstreamOf).findLast(Boolean);
  const base = old ?? { ...BLANK_TAG, name: "", parentId: null };
  const fields = PROPOSED.filter((field) => !sameValue(base[field], own[field]));
  const moves = parent !== undefined && parent.id !== base.parentId;
  const changes = [
    ...fields.flatMap((field) => changeOfField(field as FieldChange["field"], base[field], own[field])),
    ...(moves
      ? changeOfField(
          "parent",
          printPath(followed.path(base.parentId ?? "")),
          printPath(followed.path(parent.id)),
        )
      : []),
  ];
  if (changes.length === 0)
    throw new Refusal(
      "invalid",
      `${quoted(own.name)} is as the ontology has it. Edit your tag first, and then propose that.`,
    );
  const valuesOf = (tag: Proposable): Proposable =>
    Object.fromEntries(fields.map((field) => [field, tag[field]]));
  return {
    tagId: old?.id ?? null,
    name: old?.name ?? own.name,
    language,
    before: valuesOf(base),
    after: { ...valuesOf(own), ...(moves && { parentId: parent.id }) },
    changes,
  };
}

/** The commands that make it part of the draft as that is now. Of a list, only the proposed entries come and go. */
export function acceptance(draft: Tree, { tagId, name, language, before, after }: ProposedTag): Command[] {
  const { parentId, ...fields } = after;
  if (tagId === null)
    return [
      { type: "createTag", id: newId(), name, ...fields, language, parentId: draft.find(parentId)?.id },
    ];

  const current = draft.find(tagId);
  if (!current) throw new Refusal("stale", `The draft no longer has ${quoted(name)}.`);
  const seen = tagInLanguage(current, language);
  const edited: TagRow = { ...seen, ...fields };
  for (const field of PROPOSED) {
    const [now, old, wanted] = [seen[field], before[field], after[field]] as unknown[];
    if (Array.isArray(now) && Array.isArray(old) && Array.isArray(wanted))
      Object.assign(edited, {
        [field]: [
          ...entriesNotIn<unknown>(now, entriesNotIn(old, wanted)),
          ...entriesNotIn<unknown>(wanted, old),
        ],
      });
  }
  const back =
    seen === current
      ? edited
      : { ...edited, ...wordingOf(allTexts(edited), current.language ?? "und", edited.name) };
  const values = Object.fromEntries(PROPOSED.map((field) => [field, back[field]]));
  return [
    { type: "updateTag", id: tagId, ...values },
    ...(parentId && draft.find(parentId) ? [{ type: "moveTags" as const, ids: [tagId], parentId }] : []),
  ];
}
