import { type ChangeEvent, type KeyboardEvent, useState } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import { useSync } from "@/components/sync/provider";
import { useMerge } from "@/components/tree/use-merge";
import { messageOf } from "@/components/ui/message-of";
import { useOnLeaving } from "@/components/ui/use-on-leaving";
import { Refusal } from "@/lib/model/refusal";
import type { TagRow } from "@/lib/model/rows";

interface SavedField {
  value: string;
  "data-unsaved": true;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
  onBlur: () => void;
  onKeyDown: (event: KeyboardEvent<HTMLElement>) => void;
}

/** A field that follows the tag until it is typed in, and saves when it is left. What is refused stays, to be put right. */
export function useSavedField(tag: TagRow, field: "name" | "description" | "kind" | "code"): SavedField {
  const { apply, saveOrKeep } = useSync();
  const merge = useMerge();
  const [typed, setTyped] = useState<string | null>(null);
  const command = typed === null ? null : ({ type: "updateTag", id: tag.id, [field]: typed } as const);
  useOnLeaving(() => void (command && saveOrKeep(command)));

  function save(): void {
    if (!command) return;
    apply(command, { quiet: true }).then(
      () => setTyped(null),
      (refusal: unknown) => {
        const clash = refusal instanceof Refusal ? refusal.hints.merge : undefined;
        const onClick = (): void => {
          flushSync(() => setTyped(null));
          if (clash) void merge([clash.id], clash.into);
        };
        toast.error(messageOf(refusal), {
          id: `${tag.id} ${field}`,
          action: clash && { label: "Merge them", onClick },
        });
      },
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
