import { Ellipsis, LibraryBig, Plus } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { goToTag } from "@/components/sync/location";
import { useSync, useTree } from "@/components/sync/provider";
import { useOriginOf } from "@/components/sync/use-ontologies";
import { Chip } from "@/components/tags/chip";
import { showPath } from "@/components/tags/tag-label";
import { tagMenu, useTagActions } from "@/components/tree/use-tag-actions";
import { Button, IconButton } from "@/components/ui/button";
import { TextArea, TextField } from "@/components/ui/fields";
import { useOverlays } from "@/components/ui/overlays";
import { unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { Synonyms } from "./synonyms";
import { useSavedField } from "./use-saved-field";

export function TagPanel({ tag }: { tag: TagRow }): ReactNode {
  const tree = useTree();
  const { run } = useSync();
  const { showMenu } = useOverlays();
  const actions = useTagActions()([tag.id]);
  const origin = useOriginOf()(tag);
  const [kinds, setKinds] = useState<string[]>([]);

  return (
    <div className="grid grid-cols-1 gap-4">
      <TextField label="Name" {...useSavedField(tag, "name")} />
      <TextArea
        label="Description"
        placeholder="What belongs here?"
        className="field field-sizing-content max-h-60 min-h-16"
        {...useSavedField(tag, "description")}
      />
      <TextField
        label="Kind"
        placeholder="place, event, person…"
        list="tag-kinds"
        onFocus={() => setKinds(unique([...tree.tags()].flatMap(({ kind }) => kind ?? [])).slice(0, 50))}
        {...useSavedField(tag, "kind")}
      />
      <datalist id="tag-kinds">
        {kinds.map((kind) => (
          <option key={kind} value={kind} />
        ))}
      </datalist>
      <Synonyms tag={tag} />
      <div className="grid grid-cols-1 gap-1.5">
        <h3 className="caption">Also under</h3>
        <div className="flex flex-wrap items-center gap-1">
          {tree.alsoUnder(tag.id).map((parentId) => (
            <Chip
              key={parentId}
              label={tree.get(parentId).name}
              title={showPath(tree.path(parentId))}
              onClick={() => goToTag(parentId)}
              onRemove={() => void run({ type: "unlinkTag", id: tag.id, parentId })}
            />
          ))}
          <Button tone="quiet" icon={Plus} className="h-6! px-1! text-xs" onClick={actions.alsoUnder.run}>
            Add a super-tag
          </Button>
        </div>
      </div>
      {origin && (
        <p className="flex gap-2 text-muted">
          <LibraryBig className="mt-0.5" />
          <span>
            From{" "}
            <Link href={`/ontologies/${origin.id}`} className="link">
              {origin.name}
            </Link>
            , version {origin.followed}
          </span>
        </p>
      )}
      <div className="flex flex-wrap items-center gap-1.5 border-t pt-4">
        {actions.relate.map(({ label, run }) => (
          <Button key={label} onClick={run}>
            {label}
          </Button>
        ))}
        <IconButton
          icon={Ellipsis}
          label="All actions"
          aria-haspopup="menu"
          onClick={(event) => showMenu(event.currentTarget, tag.name, tagMenu(actions))}
        />
      </div>
    </div>
  );
}
