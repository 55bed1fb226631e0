import { ArrowUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useSync, useTree } from "@/components/sync/provider";
import { Chip, chipButton } from "@/components/tags/chip";
import { showPath } from "@/components/tags/tag-label";
import { useMerge } from "@/components/tree/use-merge";
import { Button } from "@/components/ui/button";
import { Note } from "@/components/ui/notices";
import { sameName } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { shownSynonyms } from "@/lib/model/tags/fields";
import { tagsCalled } from "@/lib/model/tags/lookup";
import { splitEntries, splitPath } from "@/lib/model/tags/path-text";
import { quoted } from "@/lib/model/words";

export function Synonyms({ tag }: { tag: TagRow }): ReactNode {
  const [{ id, name }, synonyms] = [tag, shownSynonyms(tag)];
  const tree = useTree();
  const { run } = useSync();
  const merge = useMerge();
  const [text, setText] = useState("");
  const [justAdded, setJustAdded] = useState<string[]>([]);
  const namesakes = justAdded
    .filter((added) => synonyms.includes(added))
    .flatMap((added) =>
      tagsCalled(tree, added).filter((other) => other.id !== id && sameName(other.name, added)),
    );

  async function add(): Promise<void> {
    const typed = splitEntries(text)
      .map((entry) => splitPath(entry).join(" > "))
      .filter(Boolean);
    if (typed.length === 0 || !(await run({ type: "editSynonyms", id, add: typed }, { quiet: true }))) return;
    setJustAdded(typed);
    setText("");
  }

  return (
    <div className="grid grid-cols-1 gap-1.5">
      <h3 className="caption">Synonyms</h3>
      <div className="flex flex-wrap gap-1 empty:hidden">
        {synonyms.map((synonym) => (
          <Chip
            key={synonym}
            look="plain"
            label={synonym}
            onRemove={() => void run({ type: "editSynonyms", id, remove: [synonym] })}
          >
            <button
              type="button"
              aria-label={`Make ${synonym} the name`}
              title="Make it the name"
              className={chipButton}
              onClick={() => void run({ type: "updateTag", id, name: synonym })}
            >
              <ArrowUp />
            </button>
          </Chip>
        ))}
      </div>
      <input
        aria-label="Add a synonym"
        placeholder="Add a synonym"
        data-unsaved
        className="field"
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && void add()}
        onBlur={() => void add()}
      />
      {namesakes.slice(0, 3).map((other) => (
        <Note key={other.id} className="grid gap-2 wrap-anywhere">
          There is a tag {quoted(showPath(tree.path(other.id)))}. Merge it into {quoted(name)}?
          <span className="flex gap-2">
            <Button tone="primary" onClick={() => void merge([other.id], id)}>
              Merge them
            </Button>
            <Button onClick={() => setJustAdded([])}>Keep both</Button>
          </span>
        </Note>
      ))}
    </div>
  );
}
