import { type HistoryEntry, type Mark, type Snapshot, UNDO_DEPTH } from "@/lib/model/change";
import { present } from "@/lib/model/collections";
import type { Command } from "@/lib/model/commands";
import { applyEdit, type Edit, editsOf, reversed } from "@/lib/model/edits";
import { sameValue } from "@/lib/model/fields";
import { byName } from "@/lib/model/names";
import { byPosition } from "@/lib/model/order";
import { isPlanned, planCommand, type PlanSources } from "@/lib/model/plan";
import { attempt, Refusal } from "@/lib/model/refusal";
import type { AdoptionRow, ListRow, SearchRow } from "@/lib/model/rows";
import { packTags, unpackTags } from "@/lib/model/tags/packing";
import { memorySource } from "@/lib/model/tags/tag-source";
import { Tree } from "@/lib/model/tags/tree";

/** A change, confirmed or expected. Its edits are known only if this tab has seen it made. */
export interface ShownChange extends Omit<HistoryEntry, "revision"> {
  edits?: Edit[];
  /** Once it is confirmed. */
  revision?: number;
}

/** All that the page knows of a tree. Immutable. */
export interface View {
  tree: Tree;
  lists: readonly ListRow[];
  searches: readonly SearchRow[];
  adoptions: readonly AdoptionRow[];
  done: readonly ShownChange[];
  undone: readonly ShownChange[];
}

export const viewOf = ({ tags, links, lists, searches, adoptions, done, undone }: Snapshot): View => ({
  tree: Tree.of(unpackTags(tags), links),
  lists: lists.toSorted(byPosition),
  searches: searches.toSorted(byName),
  adoptions,
  done,
  undone,
});

export function snapshotOf({ tree, done, undone, ...rest }: View, mark: Mark): Snapshot {
  const entries = (stack: View["done"]): HistoryEntry[] =>
    stack.map(({ edits, revision, ...entry }) => ({ ...entry, revision: present(revision) }));
  return {
    mark,
    tags: packTags([...tree.tags()]),
    links: tree.links,
    ...rest,
    done: entries(done),
    undone: entries(undone),
  };
}

function edited<Row extends { id: string }>(
  rows: readonly Row[],
  edits: Parameters<typeof applyEdit<Row>>[1][],
  order?: (a: Row, b: Row) => number,
): readonly Row[] {
  if (edits.length === 0) return rows;
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const edit of edits) applyEdit(byId, edit);
  return order ? [...byId.values()].sort(order) : [...byId.values()];
}

function stacksAfter({ done, undone }: View, change: ShownChange): Pick<View, "done" | "undone"> {
  if (change.action === "undo") return { done: done.slice(0, -1), undone: [...undone, ...done.slice(-1)] };
  if (change.action === "redo") return { done: [...done, ...undone.slice(-1)], undone: undone.slice(0, -1) };
  return { done: [...done, change].slice(-UNDO_DEPTH), undone: [] };
}

/** Only the last: a map from each tree to the next would keep every later tree for as long as an old one lives. */
let lastEdited: { from: Tree; edits: Edit[]; tree: Tree } | undefined;

/** A change that the server confirms as it was foreseen gives the very same tree, so nothing is rendered again. */
function editedTree(from: Tree, edits: Edit[]): Tree {
  if (lastEdited?.from !== from || !sameValue(lastEdited.edits, edits))
    lastEdited = { from, edits, tree: from.with(edits) };
  return lastEdited.tree;
}

export function advance(view: View, change: ShownChange): View {
  const { edits = [] } = change;
  return {
    tree: editedTree(view.tree, edits),
    lists: edited(view.lists, editsOf("lists", edits), byPosition),
    searches: edited(view.searches, editsOf("searches", edits), byName),
    adoptions: edited(view.adoptions, editsOf("adoptions", edits)),
    ...stacksAfter(view, change),
  };
}

const sourcesOf = ({ tree, lists, searches }: View): PlanSources => ({
  tags: memorySource(tree),
  lists: () => Promise.resolve(lists),
  searches: () => Promise.resolve(searches),
});

/** Each step of a batch copies the tree, so a longer one waits for the server. */
const MOST_FORESEEN = 30;

export type Foreseen = Pick<ShownChange, "action" | "summary" | "edits">;

/** What the server is expected to make of a command: a change, nothing (null), or a refusal. */
export function foresee(view: View, command: Command, summary = ""): Promise<Foreseen | null | Refusal> {
  return attempt(async (): Promise<Foreseen | null> => {
    if (command.type === "undo" || command.type === "redo") {
      const top = (command.type === "undo" ? view.done : view.undone).at(-1);
      if (!top || top.id !== command.changeId)
        throw new Refusal("stale", `That can no longer be ${command.type}ne: the tree has changed since.`);
      return {
        action: command.type,
        summary: top.summary,
        edits: command.type === "undo" ? top.edits && reversed(top.edits) : top.edits,
      };
    }
    if (command.type === "batch") {
      const edits: Edit[] = [];
      let after = view;
      for (const step of command.commands) {
        if (!isPlanned(step) || command.commands.length > MOST_FORESEEN)
          return { action: "do", summary: command.summary };
        const plan = await planCommand(sourcesOf(after), step);
        after = { ...after, tree: after.tree.with(plan.edits) };
        edits.push(...plan.edits);
      }
      return { action: "do", summary: command.summary, edits };
    }
    if (!isPlanned(command)) return { action: "do", summary };
    const plan = await planCommand(sourcesOf(view), command);
    return plan.edits.length > 0 ? { action: "do", summary: plan.summary, edits: plan.edits } : null;
  });
}
