import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { DraftItem } from "@/components/sync/drafts";
import { useTree } from "@/components/sync/provider";
import { TagToggle } from "@/components/tags/tag-toggle";
import { isTextField } from "@/components/ui/focus";
import { useSettled } from "@/components/ui/use-settled";
import { callApi } from "@/lib/client/http";
import { SCORES, type Suggested } from "@/lib/model/suggestions/proposals";

const PAUSE_MS = 150;

/** Likely tags for what a form holds. Its line is always there, so that nothing moves when they come. */
export function SuggestedTags({
  item,
  onTake,
}: {
  item: DraftItem;
  onTake: (id: string) => void;
}): ReactNode {
  const tree = useTree();
  const { title, url, body, tagIds } = item;
  const asked = useSettled(
    JSON.stringify({ title: title.slice(0, 400), url: url.slice(0, 400), body: body.slice(0, 400) }),
    PAUSE_MS,
  );
  // Not asked again as they are taken, so each keeps its place and its key.
  const [given] = useState(tagIds);
  const { data } = useQuery({
    queryKey: ["suggestions", asked, given],
    queryFn: ({ signal }) =>
      callApi<{ tags: Suggested[] }>(
        "POST",
        "/suggestions",
        { ...(JSON.parse(asked ?? "") as object), tagIds: given },
        signal,
      ),
    enabled: asked !== undefined && tree.size > 0 && Boolean(title || url || body),
    placeholderData: keepPreviousData,
    retry: false,
    refetchInterval: false,
    gcTime: 0,
  });
  const likely =
    title || url || body
      ? (data?.tags ?? []).filter(({ id, score }) => score >= SCORES.likelyTag && tree.find(id))
      : [];

  const takeByKey = useEffectEvent((event: KeyboardEvent) => {
    const tag = event.altKey && !event.ctrlKey && likely[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
    // With Option, a digit's key types a sign such as #, which a text field must still get.
    if (!tag || (!/^\d$/.test(event.key) && isTextField(event.target) && event.target.role !== "combobox"))
      return;
    event.preventDefault();
    onTake(tag.id);
  });
  useEffect(() => {
    addEventListener("keydown", takeByKey);
    return () => removeEventListener("keydown", takeByKey);
  }, []);

  return (
    <div
      role="group"
      aria-label="Suggested tags"
      className="-mt-2 -mb-1.5 flex h-6 [scrollbar-width:none] items-center gap-1 overflow-x-auto pointer-coarse:-my-3 pointer-coarse:h-11"
    >
      {likely.length > 0 && <span className="pr-1 text-xs text-muted">Suggested</span>}
      {likely.map(({ id, why }, index) => (
        <TagToggle
          key={id}
          id={id}
          why={why}
          keys={`Alt+${index + 1}`}
          pressed={tagIds.includes(id)}
          onClick={() => onTake(id)}
        />
      ))}
    </div>
  );
}
