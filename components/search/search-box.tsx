import { useQuery } from "@tanstack/react-query";
import { Search, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { goTo, refine, useWhere } from "@/components/sync/location";
import { useTree, useView } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { IconButton } from "@/components/ui/button";
import { Combobox } from "@/components/ui/combobox";
import { focusOn } from "@/components/ui/focus";
import { PHONE, useMedia } from "@/components/ui/use-media";
import { readPage } from "@/lib/client/http";
import { tokenize } from "@/lib/model/search/tokens";
import { completions } from "./completions";

export const SEARCH_ID = "search";

export function SearchBox({ onLeave }: { onLeave: () => void }): ReactNode {
  const { q = "" } = useWhere();
  const [tree, lists] = [useTree(), useView("lists")];
  const [edit, setEdit] = useState({ of: q, text: q, caret: 0 });
  const narrow = useMedia(PHONE);
  const [focused, setFocused] = useState(false);
  if (edit.of !== q) setEdit({ of: q, text: q, caret: q.length });
  const { text, caret } = edit;

  const token = tokenize(text).find(({ start, end, type }) => start < caret && caret <= end && type !== "(");
  const { data: kinds = [] } = useQuery({
    queryKey: [OF_TREE, "kinds"],
    queryFn: ({ signal }) => readPage<string[]>("/kinds", {}, signal),
    enabled: token?.type === "kind",
  });

  function put(completion: string): void {
    const head = text.slice(0, token?.start ?? caret) + completion + (/^#=?$|:$/.test(completion) ? "" : " ");
    flushSync(() =>
      setEdit({ of: q, text: head + text.slice(token?.end ?? caret).trimStart(), caret: head.length }),
    );
    document.querySelector<HTMLInputElement>(`#${SEARCH_ID}`)?.setSelectionRange(head.length, head.length);
  }

  /** A new search looks everywhere. Editing one keeps the tag or list that it was narrowing. */
  const search = (query: string): void =>
    (q || !query ? refine : goTo)({ q: query || undefined, map: undefined });

  return (
    <div
      role="search"
      className="relative w-full max-w-xl min-w-0 max-md:*:[ul]:fixed max-md:*:[ul]:inset-x-2 max-md:*:[ul]:top-11"
    >
      <Search className="pointer-events-none absolute top-2 left-2.5 text-muted" />
      <Combobox
        id={SEARCH_ID}
        label="Search items"
        placeholder={narrow ? "Search" : "Search: #ruby not #archived"}
        enterKeyHint="search"
        className="field border-line bg-side px-8 focus:bg-page"
        value={text}
        options={focused ? completions({ tree, lists, kinds }, token, put) : []}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onChange={({ target }) => setEdit({ of: q, text: target.value, caret: target.selectionStart ?? 0 })}
        onSelect={({ currentTarget: { selectionStart } }) =>
          setEdit((old) => ({ ...old, caret: selectionStart ?? 0 }))
        }
        // The first Escape closes the suggestions, if they are open.
        onKeyDown={({ key, currentTarget }) =>
          key === "Escape" && currentTarget.ariaExpanded === "false" && onLeave()
        }
        onEnter={() => search(text.trim())}
      />
      {text && (
        <IconButton
          icon={X}
          label="Clear the search box"
          className="absolute top-0 right-0"
          onClick={() => {
            setEdit({ of: q, text: "", caret: 0 });
            search("");
            focusOn(SEARCH_ID);
          }}
        />
      )}
    </div>
  );
}
