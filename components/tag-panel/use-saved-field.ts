import { useState, type ChangeEvent, type KeyboardEvent } from "react";
import { toast } from "sonner";
import { useSync } from "@/components/sync/provider";
import { messageOf } from "@/components/ui/message-of";
import { useOnLeaving } from "@/components/ui/use-on-leaving";
import type { TagRow } from "@/lib/model/rows";

interface SavedField {
  value: string;
  "data-unsaved": true;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
  onBlur: () => void;
  onKeyDown: (event: KeyboardEvent<HTMLElement>) => void;
}

/** A field that follows the tag until it is typed in, and saves when it is left. What is refused stays, to be put right. */
export function useSavedField(tag: TagRow, field: "name" | "description" | "kind"): SavedField {
  const { apply, saveOrKeep } = useSync();
  const [typed, setTyped] = useState<string | null>(null);
  const command = typed === null ? null : ({ type: "updateTag", id: tag.id, [field]: typed } as const);
  useOnLeaving(() => void (command && saveOrKeep(command)));

  function save(): void {
    if (!command) return;
    apply(command, { quiet: true }).then(
      () => setTyped(null),
      (refusal: unknown) => toast.error(messageOf(refusal)),
    );
  }

  return {
    value: typed ?? tag[field] ?? "",
    "data-unsaved": true,
    onChange: (event) => setTyped(event.target.value),
    onBlur: save,
    onKeyDown({ key, ctrlKey, metaKey }) {
      const oneLine = field !== "description";
      if (key === "Enter" && (oneLine || ctrlKey || metaKey)) save();
      if (key === "Escape" && oneLine) setTyped(null);
    },
  };
}
