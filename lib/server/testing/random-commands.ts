import fc from "fast-check";
import type { Command, Intent } from "@/lib/model/commands";
import type { Place } from "@/lib/model/place";
import { newId } from "@/lib/model/rows";

/** What exists when a command is made. */
export interface World {
  tags: string[];
  items?: string[];
  lists?: string[];
}

/** Few names, so that clashes and merges of twins are common. */
const NAMES = ["a", "b", "c", "d", "e", "f", "A", "B"];

/** A command's random choices. They become ids only when it runs, so that sequences shrink well. */
export const dice = fc.noBias(fc.array(fc.nat(9999), { minLength: 12, maxLength: 12 }));

function chooser(rolls: number[]) {
  let next = 0;
  const one = <const T>(values: readonly T[]) => values[rolls[next++ % rolls.length]! % values.length]!;
  const id = (ids: string[] = []) => (ids.length > 0 ? one(ids) : newId());
  const some = (ids: string[] = []) => Array.from({ length: one([1, 1, 2, 3]) }, () => id(ids));
  const place = (ids: string[] = []): Place =>
    one<() => Place>([
      () => one(["first", "last", "up", "down"]),
      () => one([-1, 1, 2, 3, 99]),
      () => one(["first", "last", { before: null }, { after: null }]),
      () => one([{ before: id(ids) }, { after: id(ids) }]),
    ])();
  return { one, id, some, place };
}

export function tagCommand(rolls: number[], { tags }: World): Command {
  const { one, id, some, place } = chooser(rolls);
  const parentId = () => (tags.length > 0 && one([true, true, true, false]) ? id(tags) : null);
  const create = (): Command => ({
    type: "createTag",
    id: newId(),
    name: one(NAMES),
    parentId: parentId(),
    place: one([place(tags), "last"]),
  });
  const move = (): Command => ({
    type: "moveTags",
    ids: some(tags),
    parentId: one([parentId(), parentId(), undefined]),
    place: place(tags),
  });
  const link = (): Command => ({ type: "linkTags", ids: some(tags), parentId: id(tags) });
  const details = (): Intent<"editDetails">["add"] => ({
    labels: [{ role: one(["name", "synonym"]), text: one(["un", "deux"]), language: one(["fr", "de"]) }],
    notes: [{ type: "scope", text: one(["x", "y"]), language: null }],
    matches: [{ type: "exact", iri: one(["urn:x", "urn:y"]) }],
    related: [id(tags)],
  });
  if (tags.length < 8) return create();
  return one<() => Command>([
    ...[create, create, create, create, move, move, move, move, link, link, link],
    () => ({ type: "mergeTags", id: id(tags), into: id(tags) }),
    () => ({ type: "mergeTags", id: id(tags), into: id(tags) }),
    () => ({
      type: "updateTag",
      id: id(tags),
      name: one(NAMES),
      description: one(["", "x", "y", undefined]),
    }),
    () => ({ type: "editSynonyms", id: id(tags), add: [one(["p", "q", "r"])], remove: [one(["p", "q"])] }),
    () => ({ type: "editDetails", id: id(tags), add: details(), remove: one([details(), undefined]) }),
    () => ({
      type: "updateTag",
      id: id(tags),
      code: one(["1", "2", null]),
      hiddenSynonyms: one([[], ["p"], ["s"]]),
    }),
    () => ({ type: "unlinkTag", id: id(tags), parentId: id(tags) }),
    () => ({ type: "moveChildren", id: id(tags), to: one(["up", "top"]) }),
    () => ({ type: "sortChildren", parentId: parentId() }),
    () => ({
      type: "deleteTags",
      ids: some(tags),
      children: one(["delete", "promote", "promote", "orphan", undefined]),
    }),
  ])();
}

export function anyCommand(rolls: number[], world: World): Command {
  const { one, id, some, place } = chooser(rolls.toReversed());
  const { tags, items = [], lists = [] } = world;
  if (tags.length < 8 || one([true, false])) return tagCommand(rolls, world);
  const choice = () => one([some(items), some(items), { tag: id(tags) }]);
  const create = (): Command => ({
    type: "createItem",
    id: newId(),
    title: one(NAMES),
    tagIds: some(tags),
    tags: one([[], ["new > tag"]]),
  });
  if (items.length < 3) return create();
  if (lists.length < 1) return { type: "createList", id: newId(), name: one(NAMES) };
  return one<() => Command>([
    create,
    () => ({
      type: "updateItem",
      id: id(items),
      body: one(NAMES),
      url: one([null, "https://example.org"]),
      tagIds: some(tags),
    }),
    () => ({ type: "tagItems", items: choice(), add: some(tags), remove: some(tags) }),
    () => ({
      type: "markItems",
      items: choice(),
      unread: one([true, false]),
      starred: one([true, undefined]),
    }),
    () => ({ type: "deleteItems", items: choice() }),
    () => ({ type: "mergeItems", ids: [id(items), ...some(items)] }),
    () => ({
      type: "batch",
      summary: "Tidied",
      commands: [
        { type: "moveTags", ids: some(tags), parentId: id(tags) },
        { type: "tagItems", items: some(items), add: some(tags) },
      ],
    }),
    () => ({ type: "createList", id: newId(), name: one(NAMES), place: place(lists) }),
    () => ({ type: "updateList", id: id(lists), name: one(NAMES), place: place(lists) }),
    () => ({ type: "deleteList", id: id(lists) }),
    () => ({
      type: "placeEntries",
      listId: id(lists),
      items: choice(),
      place: one([place(items), undefined]),
    }),
    () => ({ type: "placeEntries", listId: id(lists), items: choice() }),
    () => ({ type: "removeEntries", listId: id(lists), items: choice() }),
    () => ({ type: "createSearch", id: newId(), name: one(NAMES), q: "#a or b" }),
  ])();
}
