import clsx from "clsx";
import { Ellipsis, LibraryBig, Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { goToTag } from "@/components/sync/location";
import { useSync, useTree } from "@/components/sync/provider";
import { useOriginOf } from "@/components/sync/use-ontologies";
import { colored, TagChip } from "@/components/tags/chip";
import { tagMenu, useTagActions } from "@/components/tree/use-tag-actions";
import { Button, IconButton } from "@/components/ui/button";
import { TextArea, TextField } from "@/components/ui/fields";
import { useOverlays } from "@/components/ui/overlays";
import { unique } from "@/lib/model/collections";
import type { TagRow } from "@/lib/model/rows";
import { colorOf, COLORS } from "@/lib/model/tags/fields";
import { MoreDetails } from "./more-details";
import { Synonyms } from "./synonyms";
import { useSavedField } from "./use-saved-field";

function ColorField({ tag }: { tag: TagRow }): ReactNode {
  const { run } = useSync();
  const inherited = colorOf(useTree(), tag.parentId ?? "");
  return (
    <fieldset className="flex flex-wrap gap-1">
      <legend className="caption mb-1">Colour</legend>
      {[null, ...COLORS].map((color) => {
        const label = color ?? (inherited ? `As the tag above: ${inherited}` : "No colour");
        return (
          <input
            key={color}
            type="radio"
            name="color"
            aria-label={label}
            title={label}
            {...colored(color ?? inherited)}
            checked={color === tag.color}
            onChange={() => void run({ type: "updateTag", id: tag.id, color }, { quiet: true })}
            className={clsx(
              "size-6 cursor-pointer appearance-none rounded-full border-2 bg-clip-content p-0.5 outline-offset-1 checked:border-ink pointer-coarse:size-11 pointer-coarse:p-2",
              color
                ? "border-transparent bg-(--color-swatch)"
                : "border-dashed border-edge checked:border-solid data-color:bg-tint",
            )}
          />
        );
      })}
    </fieldset>
  );
}

export function TagPanel({ tag, children }: { tag: TagRow; children?: ReactNode }): ReactNode {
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
        label="Represents"
        placeholder="a place, an event, a person…"
        list="tag-kinds"
        onFocus={() => setKinds(unique([...tree.tags()].flatMap(({ kind }) => kind ?? [])).slice(0, 50))}
        {...useSavedField(tag, "kind")}
      />
      <datalist id="tag-kinds">
        {kinds.map((kind) => (
          <option key={kind} value={kind} />
        ))}
      </datalist>
      <ColorField tag={tag} />
      <Synonyms tag={tag} />
      <div className="grid grid-cols-1 gap-1.5">
        <h3 className="caption">Also under</h3>
        <div className="flex flex-wrap items-center gap-1">
          {tree.alsoUnder(tag.id).map((parentId) => (
            <TagChip
              key={parentId}
              id={parentId}
              onClick={() => goToTag(parentId)}
              onRemove={() => void run({ type: "unlinkTag", id: tag.id, parentId })}
            />
          ))}
          <Button tone="quiet" icon={Plus} className="h-6! px-1! text-xs" onClick={actions.alsoUnder.run}>
            Also under…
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
      {children}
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
      <MoreDetails tag={tag} />
    </div>
  );
}
