import { eq } from "drizzle-orm";
import type { Snapshot } from "@/lib/model/change";
import { Refusal } from "@/lib/model/refusal";
import { HELD_TAG_FIELDS, packTags } from "@/lib/model/tags/packing";
import type { Tree } from "@/lib/model/tags/tree";
import type { Scope } from "@/lib/server/db/connection";
import { trees } from "@/lib/server/db/schema";
import { selectRows } from "@/lib/server/db/tables";
import { readMark } from "./feed";
import { readStacks } from "./history";
import type { TreeState } from "./write";

export async function readTreeState({ db, treeId }: Scope): Promise<TreeState> {
  const [tree] = await db.select().from(trees).where(eq(trees.id, treeId));
  if (!tree) throw new Refusal("not_found", "That tree no longer exists.");
  return tree;
}

/** All that the page holds or, given a `part` of the tree, what its first render does. The scope must be one snapshot of the database. */
export async function readSnapshot(scope: Scope, part?: Tree): Promise<Snapshot> {
  const [mark, tags, links, lists, searches, adoptions, stacks] = await Promise.all([
    readMark(scope),
    part
      ? [...part.tags()]
      : selectRows(scope, "tags", undefined, ["id", "parentId", "position", "name", ...HELD_TAG_FIELDS]),
    part?.links ?? selectRows(scope, "links"),
    selectRows(scope, "lists"),
    selectRows(scope, "searches"),
    selectRows(scope, "adoptions"),
    readStacks(scope),
  ]);
  const { done, undone } = part ? { done: stacks.done.slice(-1), undone: stacks.undone.slice(-1) } : stacks;
  return { mark, tags: packTags(tags), links, lists, searches, adoptions, done, undone };
}
