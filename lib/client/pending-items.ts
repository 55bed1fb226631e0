import { unique } from "@/lib/model/collections";
import type { Command, ItemChoice } from "@/lib/model/commands";
import { pickFields } from "@/lib/model/fields";
import type { ItemCard } from "@/lib/model/items/card";
import { ITEM_FIELDS, STATES } from "@/lib/model/items/fields";
import { anchorOf, type Place } from "@/lib/model/place";
import { sortOf, type Where } from "@/lib/model/where";
import type { Pending } from "./outbox";
import type { View } from "./view";

/** An item as it will be once the server has caught up. */
export interface ShownCard extends ItemCard {
  /** Tags that have yet to be created. */
  newTags?: string[];
}

/** Whether an item is in a listing, as far as the page can tell: of all queries, it knows only one state alone. */
export function belongs(card: ItemCard, where: Where, { tree }: View): boolean {
  const { tagIds, listIds } = card;
  const state = STATES.find((name) => where.q === `is:${name}`);
  const hasTag =
    !where.tag || tagIds.includes(where.tag) || (!where.direct && tree.above(tagIds).has(where.tag));
  return (
    (state ? card[state] : !where.q) &&
    hasTag &&
    (!where.list || listIds.includes(where.list)) &&
    !isHidden(card, where)
  );
}

const isHidden = ({ archived }: ItemCard, where: Where): boolean =>
  archived && !where.archived && !/is:archived/i.test(where.q ?? "");

/** Where a new item goes in a listing, if it belongs there. */
function placeOfNew(card: ShownCard, where: Where, view: View): "first" | "last" | undefined {
  if (!belongs(card, where, view)) return undefined;
  if (sortOf(where) === "list") return view.lists.find(({ id }) => id === where.list)?.addAt;
  return where.sort === "oldest" ? "last" : "first";
}

/** Which other items a filter matches is for the server to say. */
const idsIn = (choice: ItemChoice): string[] => (Array.isArray(choice) ? choice : (choice.also ?? []));

function retagged(
  card: ShownCard,
  { add = [], remove = [], addText = [] }: Omit<Command<"tagItems">, "type" | "items">,
): ShownCard {
  const tagIds = unique([...card.tagIds.filter((id) => !remove.includes(id)), ...add]);
  return { ...card, tagIds, newTags: [...(card.newTags ?? []), ...addText] };
}

function reordered(cards: ShownCard[], ids: string[], place: Place): ShownCard[] {
  const moved = ids.flatMap((id) => cards.filter((card) => card.id === id));
  const rest = cards.filter((card) => !ids.includes(card.id));
  const anchor = rest.findIndex((card) => card.id === anchorOf(place));
  if (place === "first") return [...moved, ...rest];
  if (place === "last") return [...rest, ...moved];
  if (typeof place !== "object" || anchor < 0) return cards;
  return rest.toSpliced("after" in place ? anchor + 1 : anchor, 0, ...moved);
}

function applied(cards: ShownCard[], { command, at }: Pending, where: Where, view: View): ShownCard[] {
  const editing = (ids: string[], edit: (card: ShownCard) => ShownCard): ShownCard[] =>
    cards.map((card) => (ids.includes(card.id) ? edit(card) : card));
  const without = (choice: ItemChoice): ShownCard[] =>
    cards.filter((card) => !idsIn(choice).includes(card.id));

  switch (command.type) {
    case "createItem": {
      const { id, tagIds = [], tags, listId } = command;
      const fields = { ...pickFields(ITEM_FIELDS, command), createdAt: at, updatedAt: at };
      const card = { id, ...fields, tagIds, listIds: listId ? [listId] : [], newTags: tags, cut: false };
      const place = cards.some((other) => other.id === id) ? null : placeOfNew(card, where, view);
      return place === "first" ? [card, ...cards] : place === "last" ? [...cards, card] : cards;
    }
    case "createItems":
      return command.each.reduce(
        (shown, item) =>
          applied(shown, { id: item.id, at, command: { type: "createItem", ...item } }, where, view),
        cards,
      );
    case "markItems":
      return editing(idsIn(command.items), (card) => ({
        ...card,
        ...pickFields(ITEM_FIELDS, command, card),
      })).filter((card) => !isHidden(card, where));
    case "updateItem":
      return editing([command.id], (card) => ({
        ...retagged(card, command),
        ...pickFields(ITEM_FIELDS, command, card),
        cut: card.cut && command.body === undefined,
      }));
    case "tagItems":
      return editing(idsIn(command.items), (card) => retagged(card, command));
    case "deleteItems":
      return without(command.items);
    case "removeEntries":
      if (command.listId === where.list) return without(command.items);
      return editing(idsIn(command.items), (card) => ({
        ...card,
        listIds: card.listIds.filter((id) => id !== command.listId),
      }));
    case "placeEntries":
      if (command.listId === where.list && sortOf(where) === "list" && command.place)
        return reordered(cards, idsIn(command.items), command.place);
      return editing(idsIn(command.items), (card) => ({
        ...card,
        listIds: unique([...card.listIds, command.listId]),
      }));
    default:
      return cards;
  }
}

/** Plays commands over cards that were read before the server had them. Those that were undone are left out. */
export function withPending(
  cards: ItemCard[],
  commands: readonly Pending[],
  where: Where,
  view: View,
): ShownCard[] {
  const undone = new Set<string | undefined>();
  for (const { command } of commands) {
    if (command.type === "undo") undone.add(command.changeId);
    if (command.type === "redo") undone.delete(command.changeId);
  }
  return commands.reduce<ShownCard[]>(
    (shown, pending) => (undone.has(pending.id) ? shown : applied(shown, pending, where, view)),
    cards,
  );
}
