import { eq } from "drizzle-orm";
import type { Scope } from "@/lib/db/connection";
import { trees } from "@/lib/db/schema";
import { selectRows } from "@/lib/db/tables";
import { Refusal } from "@/lib/refusal";
import type { Snapshot } from "@/lib/tree/change";
import { packTags } from "@/lib/tree/packing";
import { readMark } from "./feed";
import { readStacks } from "./history";
import type { TreeState } from "./write";

export async function readTreeState({ db, treeId }: Scope): Promise<TreeState> {
  const [tree] = await db.select().from(trees).where(eq(trees.id, treeId));
  if (!tree) throw new Refusal("not_found", "That tree no longer exists.");
  return tree;
}

/** All that the page holds. The scope must be one snapshot of the database. */
export async function readSnapshot(scope: Scope): Promise<Snapshot> {
  const [mark, tags, links, lists, searches, adoptions, stacks] = await Promise.all([
    readMark(scope),
    selectRows(scope, "tags"),
    selectRows(scope, "links"),
    selectRows(scope, "lists"),
    selectRows(scope, "searches"),
    selectRows(scope, "adoptions"),
    readStacks(scope),
  ]);
  return { mark, tags: packTags(tags), links, lists, searches, adoptions, ...stacks };
}
