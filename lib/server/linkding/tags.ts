import { sql } from "drizzle-orm";
import { idsOf, present } from "@/lib/model/collections";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { rows, type Scope } from "@/lib/server/db/connection";
import { wordsForTags } from "./tag-words";

export interface NamedTag {
  id: string;
  word: string;
}

export async function getNamedTag(scope: Scope, id: string): Promise<NamedTag> {
  return { id, word: present((await wordsForTags(scope, [id])).get(id)) };
}

/** The most used first, since the extension completes from the first page alone. */
export async function listNamedTags(
  scope: Scope,
  { limit, offset }: { limit: number; offset: number },
): Promise<{ count: number; tags: NamedTag[] }> {
  const { db, treeId } = scope;
  const ids = idsOf(
    await rows<{ id: string }>(
      db,
      sql`select id from tags
        left join (select tag_id as id, count(*) as uses from taggings where tree_id = ${treeId} group by tag_id) as used using (id)
        where tree_id = ${treeId} order by uses desc nulls last, name_key, id limit ${limit} offset ${offset}`,
    ),
  );
  const words = await wordsForTags(scope, ids);
  return {
    count: (await readTreeState(scope)).tagCount,
    tags: ids.map((id) => ({ id, word: present(words.get(id)) })),
  };
}
