import { type ReactNode, useRef, useState } from "react";
import { useSync } from "@/components/sync/provider";
import { dispatchKey } from "@/components/ui/keys";
import { messageOf } from "@/components/ui/message-of";
import { useOnLeaving } from "@/components/ui/use-on-leaving";
import type { Command } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { useShownTree } from "./shown-tree";
import { useTreeControls } from "./tree-context";
import { useMerge } from "./use-merge";
import type { Row } from "./visible-rows";

/** Names a new tag, or renames one, in its row. Enter or leaving saves, and Escape does not. */
export function NameInput({ row: { tag } }: { row: Row }): ReactNode {
  const { apply, saveOrKeep, store } = useSync();
  const { editing } = useShownTree();
  const controls = useTreeControls();
  const [name, setName] = useState(tag.name);
  const [error, setError] = useState<unknown>();
  const merge = useMerge();
  const clash = error instanceof Refusal ? error.hints.merge : undefined;
  const [original] = useState(tag.name);
  const open = useRef(true);

  const isNew = editing !== null && "place" in editing;
  const command: Command = isNew
    ? { type: "createTag", ...editing, name }
    : { type: "updateTag", id: tag.id, name };
  const untouched = name === original || (isNew && !name.trim());

  /** On leaving the field, and when it is taken away: another tab can delete the tag while it is being named. */
  function saveAndLeave(): void {
    if (open.current && !untouched) void saveOrKeep(command);
  }
  useOnLeaving(saveAndLeave);

  function close(input: HTMLElement): void {
    open.current = false;
    controls.stopEditing(tag.id);
    if (document.activeElement === input) input.closest<HTMLElement>("[role=tree]")?.focus();
  }

  function save(input: HTMLElement): void {
    if (untouched) return close(input);
    apply(command, { quiet: true }).then(() => {
      close(input);
      controls.reveal(store.state.view.tree, tag.id);
    }, setError);
  }

  return (
    <span className="relative min-w-0 grow">
      <input
        autoFocus
        aria-label={isNew ? "Name of the new tag" : "Name"}
        aria-invalid={error !== undefined}
        placeholder="Name"
        data-unsaved
        value={name}
        onFocus={(event) => name === original && event.target.select()}
        onChange={(event) => {
          setName(event.target.value);
          setError(undefined);
        }}
        onKeyDown={(event) => {
          const input = event.currentTarget;
          if (!event.nativeEvent.isComposing)
            dispatchKey(event, { Enter: () => save(input), Escape: () => close(input) });
        }}
        onBlur={(event) => {
          // Switching to another window is not leaving the field.
          if (!document.hasFocus() || event.currentTarget.parentElement?.contains(event.relatedTarget))
            return;
          saveAndLeave();
          close(event.currentTarget);
        }}
        className="field h-6 min-h-0 px-1 py-0 font-normal"
      />
      {error !== undefined && (
        <span
          role="alert"
          className="popup absolute top-full right-0 left-0 mt-1 px-2 text-xs whitespace-normal text-danger"
        >
          {messageOf(error)}{" "}
          {clash && (
            <button
              type="button"
              className="link font-medium"
              // Safari gives a button no focus, and the field would count as left.
              onMouseDown={(event) => event.preventDefault()}
              onClick={(event) => {
                event.stopPropagation();
                close(event.currentTarget);
                void merge([clash.id], clash.into);
              }}
            >
              Merge them
            </button>
          )}
        </span>
      )}
    </span>
  );
}
