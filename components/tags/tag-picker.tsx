import { ArrowLeftToLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Combobox, iconOption, type Option } from "@/components/ui/combobox";
import type { TagRow } from "@/lib/tree/rows";
import type { Tree } from "@/lib/tree/tree";
import { suggestTags } from "./suggest";
import { tagOptions } from "./tag-label";

interface TagPickerProps {
  tree: Tree;
  allowed?: (tag: TagRow) => boolean;
  onPick: (tag: TagRow) => void;
  /** Offers the top level too. */
  onPickTop?: () => void;
}

export function TagPicker({ tree, allowed, onPick, onPickTop }: TagPickerProps): ReactNode {
  const [text, setText] = useState("");
  const top: Option[] =
    onPickTop && "top level".includes(text.trim().toLowerCase())
      ? [iconOption("top", ArrowLeftToLine, "Top level", onPickTop)]
      : [];
  const tags = tagOptions(tree, suggestTags(tree, text, 30, allowed), onPick);
  const options = text ? [...tags, ...top] : [...top, ...tags];
  return (
    <div>
      <Combobox
        inline
        label="Find a tag"
        placeholder="Find a tag by name, synonym or path"
        className="field"
        value={text}
        onChange={(event) => setText(event.target.value)}
        options={options}
      />
      {options.length === 0 && (
        <p className="pt-4 text-center text-muted">No tag that fits has that name. Try a part of it.</p>
      )}
    </div>
  );
}
