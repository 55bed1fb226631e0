import { FileUp } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextArea } from "@/components/ui/fields";

export function ImportSource({ onChoose }: { onChoose: (file: File) => void }): ReactNode {
  const [text, setText] = useState("");
  return (
    <div className="grid grid-cols-1 gap-4">
      <label className="relative grid justify-items-center gap-1 rounded-lg border border-dashed border-edge px-4 py-7 text-center outline-accent hover:bg-hover has-focus-visible:outline-2">
        <FileUp className="mb-1 size-6! text-accent" />
        <span className="font-medium">Choose a file, or drop one here</span>
        <span className="text-xs text-balance text-muted">
          Bookmarks from a browser or a service, a table, a list, a thesaurus or a Tagtree export, zipped or
          not, up to 50 MB
        </span>
        <input
          type="file"
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          onDrop={(event) => event.stopPropagation()}
          onChange={({ target }) => {
            if (target.files?.[0]) onChoose(target.files[0]);
            // So that the same file, put right, can be chosen again.
            target.value = "";
          }}
        />
      </label>
      <TextArea
        label="Or paste text"
        rows={5}
        placeholder={"programming > ruby\nprogramming > python\ncooking > bread"}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Button
        tone="primary"
        className="justify-self-end"
        disabled={!text.trim()}
        onClick={() => onChoose(new File([text], "pasted text"))}
      >
        Preview
      </Button>
    </div>
  );
}
