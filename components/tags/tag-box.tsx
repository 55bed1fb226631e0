import { Plus } from "lucide-react";
import { useState, type ClipboardEvent, type ReactNode } from "react";
import { useTree } from "@/components/sync/provider";
import { Combobox, iconOption, type Option } from "@/components/ui/combobox";
import { messageOf } from "@/components/ui/message-of";
import { groupBy, unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { matchText } from "@/lib/model/tags/lookup";
import { readQuoted, splitEntries, splitPath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";
import { Chip, TagChip } from "./chip";
import { suggestTags } from "./suggest";
import { isStartOf, withEntry, type TagChoice } from "./tag-choice";
import { tagOptions } from "./tag-label";

/** A comma inside quotes that are still open belongs to the name. */
function inOpenQuotes(text: string): boolean {
  const start = /(?<=^\s*|\s>\s+)"(?!.*\s>\s+")/.exec(text)?.index;
  return start !== undefined && readQuoted(text, start) === null;
}

interface TagBoxProps {
  value: TagChoice;
  onChange: (value: TagChoice) => void;
  /** Does not offer to create a tag. */
  existingOnly?: boolean;
  autoFocus?: boolean;
}

export function TagBox({ value, onChange, existingOnly, autoFocus }: TagBoxProps): ReactNode {
  const tree = useTree();
  const [error, setError] = useState<string>();
  const { ids, texts, typing } = value;

  /** Entries that cannot be taken stay in the input, to be put right. */
  function take(entries: string[], rest = ""): void {
    let taken = value;
    const refused: string[] = [];
    setError(undefined);
    for (const entry of entries) {
      try {
        taken = withEntry(tree, taken, entry);
      } catch (refusal) {
        if (refused.push(entry) === 1) setError(messageOf(refusal));
      }
    }
    onChange({ ...taken, typing: [...refused, rest].filter(Boolean).join(", ") });
  }

  function type(text: string): void {
    const entries = inOpenQuotes(text) ? [text] : splitEntries(text);
    take(entries.slice(0, -1), entries.at(-1));
  }

  function paste(event: ClipboardEvent<HTMLInputElement>): void {
    const { selectionStart, selectionEnd } = event.currentTarget;
    const entries = splitEntries(
      typing.slice(0, selectionStart ?? 0) +
        event.clipboardData.getData("text") +
        typing.slice(selectionEnd ?? 0),
    );
    if (entries.length < 2) return;
    event.preventDefault();
    take(entries);
  }

  function options(): Option[] {
    if (!typing.trim()) return [];
    const pick = (tag: TagRow): void => {
      setError(undefined);
      onChange({ ...value, ids: unique([...ids, tag.id]), typing: "" });
    };
    const complete = !splitPath(typing).includes("");
    const exact = complete ? matchText(tree, typing).slice(0, 30) : [];
    const { tags, match } = suggestTags(tree, typing, 8, (tag) => !ids.includes(tag.id));
    const create = iconOption(Plus, `Create ${quoted(typing.trim())}`, () => take([typing]));
    // A tag that starts so comes before making a new one, which is then a deliberate choice.
    const found = groupBy(
      unique([...exact, ...tags]),
      (tag) => exact.includes(tag) || isStartOf(typing, tag),
    );
    return [
      ...tagOptions(tree, { tags: found.get(true) ?? [], match }, pick),
      ...(complete && exact.length === 0 && !existingOnly ? [create] : []),
      ...tagOptions(tree, { tags: found.get(false) ?? [], match }, pick),
    ];
  }

  return (
    <div className="grid min-w-0 grid-cols-1 gap-1">
      <span className="caption">Tags</span>
      <div className="field relative flex flex-wrap items-center gap-1 px-1 -outline-offset-1 outline-accent has-[input:focus]:outline-2">
        {ids.map((id) => (
          <TagChip
            key={id}
            id={id}
            onRemove={() => onChange({ ...value, ids: ids.filter((other) => other !== id) })}
          />
        ))}
        {texts.map((text) => (
          <Chip
            key={text}
            look="new"
            label={text}
            onRemove={() => onChange({ ...value, texts: texts.filter((other) => other !== text) })}
          />
        ))}
        <Combobox
          firstIsDefault
          tabPicks
          autoFocus={autoFocus}
          label="Tags"
          placeholder={ids.length + texts.length > 0 ? "" : "ruby, cooking > bread"}
          className="h-6 w-24 grow px-1.5 outline-none"
          value={typing}
          options={options()}
          onChange={(event) => type(event.target.value)}
          onPaste={paste}
          onEnter={typing.trim() ? () => take([typing]) : undefined}
          onKeyDown={(event) => {
            if (event.key !== "Backspace" || typing) return;
            onChange(
              texts.length > 0
                ? { ...value, texts: texts.slice(0, -1) }
                : { ...value, ids: ids.slice(0, -1) },
            );
          }}
        />
      </div>
      {error && (
        <p role="alert" className="text-xs wrap-anywhere text-danger">
          {error}
        </p>
      )}
    </div>
  );
}
