import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useTree } from "@/components/sync/provider";
import { IconButton } from "@/components/ui/button";
import { Combobox } from "@/components/ui/combobox";
import { suggestTags } from "./suggest";
import { showPath, tagOptions } from "./tag-label";

interface ParentFieldProps {
  label: string;
  value: string | undefined;
  onChange: (id: string | undefined) => void;
}

/** Chooses where something goes: under one of the user's tags, or at the top. */
export function ParentField({ label, value, onChange }: ParentFieldProps): ReactNode {
  const tree = useTree();
  const [text, setText] = useState("");
  const options = tagOptions(tree, suggestTags(tree, text, 8), (tag) => {
    setText("");
    onChange(tag.id);
  });
  return (
    <div className="grid min-w-0 content-start gap-1">
      <span className="caption">{label}</span>
      <div className="relative min-w-0">
        <Combobox
          firstIsDefault
          label={label}
          placeholder={value ? showPath(tree.path(value)) : "The top level"}
          className="field truncate pr-8 placeholder:text-ink focus:placeholder:text-muted"
          value={text}
          onChange={(event) => setText(event.target.value)}
          options={options}
        />
        {value && (
          <IconButton
            icon={X}
            label="Use the top level"
            onClick={() => onChange(undefined)}
            className="absolute top-0 right-0"
          />
        )}
      </div>
    </div>
  );
}
