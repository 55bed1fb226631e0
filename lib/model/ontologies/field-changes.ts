import { sameItems } from "@/lib/model/collections";
import { entriesNotIn, sameValue } from "@/lib/model/fields";
import type { TagRow } from "@/lib/model/rows";
import { EDITED_TAG_FIELDS, type TagDetails } from "@/lib/model/tags/fields";
import { printPath } from "@/lib/model/tags/path-text";
import { Tree } from "@/lib/model/tags/tree";
import {
  type Label,
  LABEL_WORDS,
  type Mapping,
  MATCH_WORDS,
  NOTE_WORDS,
  type TagNote,
} from "@/lib/model/tags/vocabulary";

/** One field of a tag, before and after, in words. Of a list, only the entries that went and came. */
export interface FieldChange {
  field: keyof typeof FIELD_WORDS;
  before: string;
  after: string;
}

export const FIELD_WORDS = {
  name: "Name",
  parent: "Under",
  order: "Order",
  mergedInto: "Merged into",
  description: "Description",
  kind: "Represents",
  color: "Colour",
  synonyms: "Synonyms",
  hiddenSynonyms: "Hidden synonyms",
  code: "Code",
  language: "Language",
  labels: "Other languages",
  notes: "Notes",
  matches: "Mappings",
  related: "Related",
  alsoUnder: "Also under",
} satisfies Record<Exclude<keyof TagDetails, "sourceId" | "replaces">, string> & Record<string, string>;

export const groupOfField = (field: FieldChange["field"]): "renamed" | "moved" | "merged" | "edited" =>
  field === "name" ? "renamed" : field === "parent" ? "moved" : field === "mergedInto" ? "merged" : "edited";

function entryInWords(entry: string | Label | TagNote | Mapping): string {
  if (typeof entry === "string") return entry;
  if ("iri" in entry) return `${MATCH_WORDS[entry.type]}: ${entry.iri}`;
  const what = "role" in entry ? LABEL_WORDS[entry.role] : NOTE_WORDS[entry.type];
  return `${what}${entry.language ? ` (${entry.language})` : ""}: ${entry.text}`;
}

export type Entries = Parameters<typeof entryInWords>[0][];

/** Nothing where the two are the same. The order of a list counts only for synonyms, which show in it. */
export function changeOfField(field: FieldChange["field"], old: unknown, value: unknown): FieldChange[] {
  if (sameValue(old, value)) return [];
  if (!Array.isArray(old) || !Array.isArray(value))
    return [{ field, before: (old as string | null) ?? "", after: (value as string | null) ?? "" }];
  const [was, is] = [old as Entries, value as Entries];
  const differing = [entriesNotIn(was, is), entriesNotIn(is, was)];
  const shown = field === "synonyms" && differing.flat().length === 0 ? [was, is] : differing;
  const [before = "", after = ""] = shown.map((entries) => entries.map(entryInWords).join("; "));
  return before || after ? [{ field, before, after }] : [];
}

type InTree = [Tree, TagRow];

export function fieldChanges([before, old]: InTree, [after, tag]: InTree): FieldChange[] {
  /** Tags are compared by their ids, and told by their paths. */
  function ofTags(field: FieldChange["field"], was: string[], is: string[]): FieldChange[] {
    if (sameItems(was, is)) return [];
    const paths = (tree: Tree, ids: string[], others: string[]): string =>
      entriesNotIn(ids, others)
        .map((id) => printPath(tree.path(id)) || "the top level")
        .join("; ");
    const change = { field, before: paths(before, was, is), after: paths(after, is, was) };
    return change.before || change.after ? [change] : [];
  }
  return [
    ...changeOfField("name", old.name, tag.name),
    ...ofTags("parent", [old.parentId ?? ""], [tag.parentId ?? ""]),
    ...EDITED_TAG_FIELDS.flatMap((field) =>
      changeOfField(field as FieldChange["field"], old[field], tag[field]),
    ),
    ...ofTags("alsoUnder", before.alsoUnder(old.id), after.alsoUnder(tag.id)),
    ...ofTags("related", old.related, tag.related),
  ];
}
