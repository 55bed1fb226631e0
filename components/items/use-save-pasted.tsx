import { useEffect, useEffectEvent } from "react";
import { flushSync } from "react-dom";
import { useWhere } from "@/components/sync/location";
import { isTextField } from "@/components/ui/focus";
import { useOverlays } from "@/components/ui/overlays";
import { readLine } from "@/lib/model/items/address";
import { ItemDialog } from "./item-dialog";
import { savesAsUnread } from "./item-draft";
import { SeveralDialog } from "./several-dialog";
import { focusItem } from "./use-item-keys";

/** Offers to save some text under the tag, or in the list, that is showing: one item, or one for each line. */
export function useSaveText(): (text: string) => void {
  const { showDialog } = useOverlays();
  const { tag, list } = useWhere();
  const tagIds = tag ? [tag] : [];
  return (text) => {
    if (text.includes("\n")) return showDialog(<SeveralDialog text={text} tagIds={tagIds} listId={list} />);
    const line = readLine(text);
    showDialog(
      <ItemDialog
        start={{ ...line, tagIds, unread: line.url !== "" && savesAsUnread() }}
        listId={list}
        onCreated={focusItem}
      />,
    );
  };
}

/** Takes what is pasted or dropped anywhere on the page, other than into a field or a dialog. */
export function useSavePasted(): void {
  const save = useEffectEvent(useSaveText());
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    // A link of the page itself that is dragged a little is not being saved.
    let fromHere = false;
    const isForUs = ({ target }: Event): boolean =>
      !fromHere && !isTextField(target) && !document.querySelector("[role=dialog]");

    function take(event: Event, data: DataTransfer | null): void {
      const addresses = data?.getData("text/uri-list").replace(/^#.*/gm, "");
      const text = (addresses || data?.getData("text/plain"))?.trim();
      if (!text || !isForUs(event) || (event.type === "drop" && data?.types.includes("Files"))) return;
      event.preventDefault();
      flushSync(() => save(text.replaceAll("\r", "")));
    }
    addEventListener("paste", (event) => take(event, event.clipboardData), { signal });
    addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    addEventListener("dragover", (event) => isForUs(event) && event.preventDefault(), { signal });
    addEventListener("dragstart", () => (fromHere = true), { signal });
    addEventListener("dragend", () => (fromHere = false), { signal });
    return () => stop.abort();
  }, []);
}
