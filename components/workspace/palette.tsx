import { useQuery } from "@tanstack/react-query";
import { Globe, Search, StickyNote } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ItemDialog } from "@/components/items/item-dialog";
import { goTo } from "@/components/sync/location";
import { useSync } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import { chooseTag } from "@/components/tree/selection";
import { usePageTree, useTreeControls } from "@/components/tree/tree-context";
import { iconOption, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/components/ui/menu";
import { KeysHint } from "@/components/ui/notices";
import { useOverlays } from "@/components/ui/overlays";
import { Picker } from "@/components/ui/picker";
import { readPage } from "@/lib/client/http";
import { groupBy } from "@/lib/model/collections";
import { hostOf, isLinkable } from "@/lib/model/items/address";
import type { ItemCard, ListingPage } from "@/lib/model/items/card";
import { nameKey } from "@/lib/model/names";
import type { TagRow } from "@/lib/model/rows";
import { parseIfValid } from "@/lib/model/search/parse";
import { listingOf } from "@/lib/model/where";
import { quoted } from "@/lib/model/words";

export function Palette({ actions }: { actions: Action[] }): ReactNode {
  const given = usePageTree();
  const controls = useTreeControls();
  const { showDialog, closeDialog } = useOverlays();
  const isDraft = useSync().target.ontologyId !== undefined;
  const [q, setQ] = useState("");
  const { data } = useQuery({
    queryKey: [OF_TREE, "palette", q],
    queryFn: ({ signal }) => readPage<ListingPage>("/items", { ...listingOf({ q }), limit: 6 }, signal),
    enabled: !isDraft && q.length > 1 && parseIfValid(q) !== undefined,
    gcTime: 0,
  });

  function itemOption(card: ItemCard): Option {
    const { title, url } = card;
    const pick = (): void =>
      url && isLinkable(url)
        ? (closeDialog(), void window.open(url, "_blank", "noopener,noreferrer"))
        : showDialog(<ItemDialog card={card} />);
    const site = <span className="max-w-[35%] shrink-0 truncate text-xs text-muted">{hostOf(url)}</span>;
    return iconOption(url ? Globe : StickyNote, title, pick, site);
  }

  /** The dialog goes first, so that the action can take the focus. */
  function leaveFor(act: () => void): void {
    closeDialog();
    setTimeout(act);
  }

  const optionOf = ({ label, icon, keys, run }: Action): Option =>
    iconOption(icon, label, () => leaveFor(run), keys && <KeysHint>{keys}</KeysHint>);

  /** Actions that start with the text, then tags, the other actions that hold it, and last the items, which come late. */
  function optionsFor(text: string): Option[] {
    const key = nameKey(text);
    const fitting = actions.filter(({ label, disabled }) => !disabled && nameKey(label).includes(key));
    const byStart = groupBy(fitting, ({ label }) => nameKey(label).startsWith(key));
    const choose = (tag: TagRow): void => leaveFor(() => chooseTag(given, controls, tag.id));
    return [
      ...(byStart.get(true) ?? []).map(optionOf),
      ...(key ? tagOptions(given.tree, suggestTags(given.tree, text, 8), choose) : []),
      ...(byStart.get(false) ?? []).map(optionOf),
      ...(data?.cards ?? []).map(itemOption),
      ...(data?.next
        ? [iconOption(Search, `All results for ${quoted(q)}`, () => leaveFor(() => goTo({ q })))]
        : []),
    ];
  }

  return (
    <Dialog title="Jump to a tag, an item or an action">
      <Picker
        label="Tag, item or action"
        onText={(text) => setQ(text.trim())}
        placeholder="Type a part of its name"
        optionsFor={optionsFor}
        ifNone="Nothing has that name."
      />
    </Dialog>
  );
}
