import { idsOf } from "@/lib/model/collections";
import type { Openness } from "@/lib/model/first-render";
import type { Place } from "@/lib/model/place";
import { newId } from "@/lib/model/rows";
import type { Tree } from "@/lib/model/tags/tree";
import type { NewTag } from "./visible-rows";

/** How a tree is being looked at. None of it is the tree's own data. */
export interface TreeState {
  filter: string;
  openness: Openness;
  /** Stands in for `openness` during a filter, where `all` means the way to every match. */
  filterOpenness: Openness;
  selected: ReadonlySet<string>;
  /** The key of the row that has the keyboard. */
  cursor: string | null;
  /** Where a range selection starts. */
  anchor: string | null;
  /** Counts requests to scroll to the cursor. */
  scrolls: number;
  editing: { id: string } | NewTag | null;
}

export const allOpen = (all: boolean): Openness => ({ all, byHand: {} });

export const initialState = (openness: Openness): TreeState => ({
  filter: "",
  openness,
  filterOpenness: allOpen(true),
  selected: new Set(),
  cursor: null,
  anchor: null,
  scrolls: 0,
  editing: null,
});

const opennessInUse = (state: TreeState): "openness" | "filterOpenness" =>
  state.filter.trim() ? "filterOpenness" : "openness";

function opening(
  state: TreeState,
  ids: readonly string[],
  open: boolean,
  which = opennessInUse(state),
): TreeState {
  const { all, byHand } = state[which];
  const unset = which === "openness" ? all : undefined;
  if (ids.every((id) => (byHand[id] ?? unset) === open)) return state;
  return {
    ...state,
    [which]: { all, byHand: { ...byHand, ...Object.fromEntries(ids.map((id) => [id, open])) } },
  };
}

const scrolledTo = (state: TreeState, cursor: string): TreeState => ({
  ...state,
  cursor,
  scrolls: state.scrolls + 1,
});

/** Opens the way to a tag for good, so that it is still in sight when a filter is cleared. */
const revealing = (state: TreeState, tree: Tree, id: string): TreeState =>
  scrolledTo(opening(state, idsOf(tree.trail(id)).slice(0, -1), true, "openness"), id);

/** Each way in which the state can change. */
export const TRANSITIONS = {
  setFilter: (state: TreeState, filter: string): TreeState => ({
    ...state,
    filter,
    filterOpenness: allOpen(true),
    scrolls: state.scrolls + (filter ? 0 : 1),
  }),
  setOpen: (state: TreeState, id: string, open: boolean): TreeState => opening(state, [id], open),
  setAllOpen: (state: TreeState, open: boolean): TreeState => ({
    ...state,
    [opennessInUse(state)]: allOpen(open),
  }),
  moveCursor: (state: TreeState, key: string): TreeState => ({ ...scrolledTo(state, key), anchor: key }),
  select: (state: TreeState, ids: readonly string[], cursor: string, anchor: string = cursor): TreeState => ({
    ...scrolledTo(state, cursor),
    selected: new Set(ids),
    anchor,
  }),
  reveal: revealing,
  /** Follows the tag that the rest of the page shows. */
  choose: (state: TreeState, tree: Tree, id: string | undefined): TreeState =>
    id === undefined
      ? { ...state, selected: new Set() }
      : { ...revealing(state, tree, id), selected: new Set([id]), anchor: id },
  rename: (state: TreeState, tree: Tree, id: string): TreeState => ({
    ...revealing(state, tree, id),
    editing: { id },
  }),
  create(state: TreeState, tree: Tree, parentId: string | null, place: Place): TreeState {
    const editing = { id: newId(), parentId, place };
    return {
      ...scrolledTo(opening(state, idsOf(tree.trail(parentId)), true, "openness"), editing.id),
      filter: "",
      editing,
    };
  },
  stopEditing: (state: TreeState, id: string): TreeState =>
    state.editing?.id === id ? { ...state, editing: null } : state,
};

type Transitions = typeof TRANSITIONS;

export type TreeControls = {
  [Name in keyof Transitions]: Transitions[Name] extends (state: TreeState, ...args: infer Args) => TreeState
    ? (...args: Args) => void
    : never;
};

type Update = (change: (state: TreeState) => TreeState) => void;

/** Points the controls at whatever holds the state. */
export type Connect = (update: Update) => void;

export function makeControls(): { controls: TreeControls; connect: Connect } {
  let update: Update | undefined;
  const controls = Object.fromEntries(
    Object.entries(TRANSITIONS).map(([name, transition]) => [
      name,
      (...args: unknown[]) =>
        update?.((state) => (transition as (...all: unknown[]) => TreeState)(state, ...args)),
    ]),
  ) as unknown as TreeControls;
  return { controls, connect: (given) => void (update = given) };
}
