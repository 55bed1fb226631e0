import { idsOf, unique } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { insert } from "@/lib/model/edits";
import { proposalKey } from "@/lib/model/suggestions/proposals";
import { Write } from "@/lib/server/changes/write";
import type { Scope } from "@/lib/server/db/connection";
import { digestKey } from "@/lib/server/db/derived";
import { rowsLike, selectRows } from "@/lib/server/db/tables";

export async function dismiss(write: Write, { keys }: Intent<"dismiss">): Promise<void> {
  const wanted = unique(keys).map((key) => ({ id: digestKey(key) }));
  const stored = await rowsLike(write, "dismissals", wanted);
  await write.follow({
    summary: keys.length === 1 ? "Dismissed a suggestion" : "Dismissed suggestions",
    edits: wanted.filter(({ id }) => !stored.has(id)).map((row) => insert("dismissals", row)),
  });
}

export type IsDismissed = (...proposal: Parameters<typeof proposalKey>) => boolean;

export async function readDismissed(scope: Scope): Promise<IsDismissed> {
  const ids = new Set(idsOf(await selectRows(scope, "dismissals")));
  return (...proposal) => ids.size > 0 && ids.has(digestKey(proposalKey(...proposal)));
}
