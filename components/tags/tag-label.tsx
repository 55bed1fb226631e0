import { Hash } from "lucide-react";
import type { ReactNode } from "react";
import type { Option } from "@/components/ui/combobox";
import type { TagRow } from "@/lib/model/rows";
import { keysOf } from "@/lib/model/tags/lookup";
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

/** The synonym by which a tag was found, if it was not by its name. */
export function matchingSynonym(tag: TagRow, match: string | undefined): string | undefined {
  if (!match) return undefined;
  const { name, synonyms } = keysOf(tag);
  const exact = synonyms.indexOf(match);
  return exact < 0 && name.includes(match)
    ? undefined
    : tag.synonyms[exact < 0 ? synonyms.findIndex((key) => key.includes(match)) : exact];
}

function TagLabel({ tree, tag, match }: { tree: Tree; tag: TagRow; match: string }): ReactNode {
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
    </>
  );
}

export const tagOptions = (tree: Tree, { tags, match }: Suggestions, pick: (tag: TagRow) => void): Option[] =>
  tags.map((tag) => ({
    key: tag.id,
    content: <TagLabel tree={tree} tag={tag} match={match} />,
    pick: () => pick(tag),
  }));
