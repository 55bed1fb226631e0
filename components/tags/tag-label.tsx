import { Hash } from "lucide-react";
import type { ReactNode } from "react";
import type { Option } from "@/components/ui/combobox";
import type { TagRow } from "@/lib/model/rows";
import { keysOf, otherNames } from "@/lib/model/tags/lookup";
import type { Tree } from "@/lib/model/tags/tree";
import type { Suggestions } from "./suggest";

export const showPath = (path: readonly string[]): string => path.join(" › ");

export function Highlighted({ text, match }: { text: string; match: string | undefined }): ReactNode {
  const at = match ? text.toLowerCase().indexOf(match) : -1;
  if (!match || at < 0) return text;
  return (
    <>
      {text.slice(0, at)}
      <mark className="bg-transparent font-semibold text-accent">{text.slice(at, at + match.length)}</mark>
      {text.slice(at + match.length)}
    </>
  );
}

/** The synonym, code or label by which a tag was found, if it was not by its name. A hidden one stays hidden. */
export function matchingSynonym(tag: TagRow, match: string | undefined): string | undefined {
  if (!match) return undefined;
  const { name, synonyms, others } = keysOf(tag);
  const keys = [...synonyms, ...others];
  const exact = keys.indexOf(match);
  if (name === match || (exact < 0 && name.includes(match))) return undefined;
  const found = [...tag.synonyms, ...otherNames(tag)][
    exact < 0 ? keys.findIndex((key) => key.includes(match)) : exact
  ];
  const hidden = [
    ...tag.hiddenSynonyms,
    ...tag.labels.flatMap(({ role, text }) => (role === "hidden" ? text : [])),
  ];
  return found && !hidden.includes(found) ? found : undefined;
}

interface LabelProps {
  tree: Tree;
  tag: TagRow;
  match: string;
  reason: string | undefined;
}

function TagLabel({ tree, tag, match, reason }: LabelProps): ReactNode {
  const synonym = matchingSynonym(tag, match);
  const above = showPath(tree.path(tag.id).slice(0, -1));
  return (
    <>
      <Hash className="text-muted" />
      <span className="max-w-[70%] shrink-0 truncate">
        {synonym ? (
          <>
            <Highlighted text={synonym} match={match} /> → {tag.name}
          </>
        ) : (
          <Highlighted text={tag.name} match={match} />
        )}
      </span>{" "}
      {/* Right to left, so that a long path loses its start and keeps the parent. */}
      <span dir="rtl" title={above} className="truncate text-xs text-muted">
        <bdi>{above}</bdi>
      </span>
      {reason && <span className="ml-auto min-w-16 shrink-[4] truncate text-xs text-accent">{reason}</span>}
    </>
  );
}

export const tagOptions = (
  tree: Tree,
  { tags, match }: Suggestions,
  pick: (tag: TagRow) => void,
  reasons?: ReadonlyMap<string, string>,
): Option[] =>
  tags.map((tag) => ({
    content: <TagLabel tree={tree} tag={tag} match={match} reason={reasons?.get(tag.id)} />,
    pick: () => pick(tag),
  }));
