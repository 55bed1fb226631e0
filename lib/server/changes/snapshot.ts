import { eq } from "drizzle-orm";
import type { Snapshot } from "@/lib/model/change";
import { Refusal } from "@/lib/model/refusal";
import { packTags } from "@/lib/model/tags/packing";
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
