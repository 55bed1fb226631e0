import { useQuery } from "@tanstack/react-query";
import { Search, X } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { currentWhere, goTo, useWhere } from "@/components/sync/location";
import { useTree, useView } from "@/components/sync/provider";
import { OF_TREE } from "@/components/sync/queries";
import { IconButton } from "@/components/ui/button";
import { Combobox } from "@/components/ui/combobox";
import { focusOn } from "@/components/ui/focus";
import { readPage } from "@/lib/client/http";
import { parseIfValid } from "@/lib/model/search/parse";
import { tokenize } from "@/lib/model/search/tokens";
import { completions } from "./completions";
import { viewAt } from "./views";

export const SEARCH_ID = "search";

/** Typing has to pause this long before it is searched for. */
const PAUSE_MS = 150;

export function SearchBox({ onLeave }: { onLeave: () => void }): ReactNode {
  const { q = "" } = useWhere();
  const [tree, lists] = [useTree(), useView("lists")];
  const [edit, setEdit] = useState({ of: q, text: q, caret: 0 });

  const [focused, setFocused] = useState(false);
  // The address follows the box a moment late, and must not then take back what has been typed since.
  const [sent, setSent] = useState<string>();
  if (edit.of !== q) {
    setEdit(q === sent ? { ...edit, of: q } : { of: q, text: q, caret: q.length });
    setSent(undefined);
  }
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
  function search(query: string, how?: "replaceState"): void {
    setSent(query);
    goTo(
      {
        ...((q && !viewAt(q)) || !query ? currentWhere() : {}),
        q: query || undefined,
        map: undefined,
        words: undefined,
      },
      how,
    );
  }

  // One stretch of typing is one step for Back. A tag or an operator is not searched for until it is finished.
  const [isTyping, setTyping] = useState(false);
  const isFinished = (!token || token.type === "text") && parseIfValid(text) !== undefined;
  const searchAsTyped = useEffectEvent(() => {
    search(text.trim(), isTyping ? "replaceState" : undefined);
    setTyping(true);
  });
  useEffect(() => {
    if (!focused || !isFinished || text.trim() === q) return;
    const timer = setTimeout(searchAsTyped, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [focused, isFinished, text, q]);

  return (
    <div
      role="search"
      className="relative w-full max-w-xl min-w-0 max-md:*:[ul]:fixed max-md:*:[ul]:inset-x-2 max-md:*:[ul]:top-11"
    >
      <Search className="pointer-events-none absolute top-1/2 left-2.5 -translate-y-1/2 text-muted" />
      <Combobox
        id={SEARCH_ID}
        label="Search items"
        placeholder="Search"
        enterKeyHint="search"
        className="field border-line bg-side px-8 focus:bg-page"
        value={text}
        options={focused ? completions({ tree, lists, kinds }, token, put) : []}
        onFocus={() => setFocused(true)}
        onBlur={() => {
          setFocused(false);
          setTyping(false);
        }}
        onChange={({ target }) => setEdit({ of: q, text: target.value, caret: target.selectionStart ?? 0 })}
        onSelect={({ currentTarget: { selectionStart } }) =>
          setEdit((old) => ({ ...old, caret: selectionStart ?? 0 }))
        }
        // The first Escape closes the suggestions, if they are open.
        onKeyDown={({ key, currentTarget }) =>
          key === "Escape" && currentTarget.ariaExpanded === "false" && onLeave()
        }
        onEnter={() => {
          search(text.trim(), isTyping ? "replaceState" : undefined);
          setTyping(false);
        }}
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
