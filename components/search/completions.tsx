import { suggestTags } from "@/components/tags/suggest";
import { tagOptions } from "@/components/tags/tag-label";
import type { Option } from "@/components/ui/combobox";
import type { View } from "@/lib/client/view";
import { nameKey } from "@/lib/model/names";
import { printQuery } from "@/lib/model/search/print";
import { IS_VALUES, type Field } from "@/lib/model/search/query";
import { termFor } from "@/lib/model/search/tag-terms";
import type { Token } from "@/lib/model/search/tokens";

const OPERATORS = {
  "#": "a tag, and all inside it",
  "#=": "tagged directly",
  "kind:": "bookmark, note or any other",
  "list:": "in a list",
  "is:": IS_VALUES.join(", "),
  "site:": "example.org, with its subdomains",
  "before:": "added before 2024-05-31",
  "after:": "added after 2024-05-31",
  or: "either side",
  not: "leave out what follows",
};

interface Sources extends Pick<View, "tree" | "lists"> {
  kinds: string[];
}

/** What could stand where `token` does, or in an empty place. `put` is given the text. */
export function completions(
  { tree, lists, kinds }: Sources,
  token: Token | undefined,
  put: (text: string) => void,
): Option[] {
  const typed = nameKey(token?.value ?? "");
  const plain = (text: string, hint = ""): Option => ({
    pick: () => put(text),
    content: (
      <>
        <code className="min-w-24 truncate text-xs">{text}</code>{" "}
        <span className="truncate text-xs text-muted">{hint}</span>
      </>
    ),
  });
  const values = (field: Field, all: string[]): Option[] =>
    all
      .filter((value) => nameKey(value).includes(typed))
      .map((value) => plain(printQuery({ type: "field", field, value })));
  const tags = (most: number, direct: boolean): Option[] =>
    tagOptions(tree, suggestTags(tree, token?.value ?? "", most), (tag) =>
      put(printQuery(termFor(tree, tag, direct))),
    );
  const operators = Object.entries(OPERATORS).flatMap(([text, hint]) =>
    text.startsWith(typed) ? plain(text, hint) : [],
  );

  switch (token?.type) {
    case undefined:
      return operators;
    case "text":
      return token.quoted ? [] : [...operators, ...tags(5, false)];
    case "#":
    case "#=":
      return tags(8, token.type === "#=");
    case "kind":
      return values("kind", kinds);
    case "list":
      return values(
        "list",
        lists.map(({ name }) => name),
      );
    case "is":
      return values("is", [...IS_VALUES]);
    default:
      return [];
  }
}
