import type { Command } from "@/lib/model/commands";
import { tagsInWords } from "@/lib/model/tags/plan-move";
import { Tree } from "@/lib/model/tags/tree";
import { quoted } from "@/lib/model/words";

/** One change that merges each group of tags into one of them, or into another tag. */
export function merging(
  tree: Tree,
  groups: readonly { ids: readonly string[]; into: string }[],
): Command<"batch"> {
  const commands = groups.flatMap(({ ids, into }) =>
    ids.filter((id) => id !== into).map((id) => ({ type: "mergeTags" as const, id, into })),
  );
  const what = tagsInWords(commands.map(({ id }) => tree.get(id)));
  const [only, second] = groups;
  const summary =
    only && !second
      ? `Merged ${what} into ${quoted(tree.get(only.into).name)}`
      : `Merged ${what} into their twins`;
  return { type: "batch", summary, commands };
}
