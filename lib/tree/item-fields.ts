import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import { quoted } from "@/lib/words";
import { checkText, cleanName, nameKey } from "./names";

export interface ItemFields {
  kind: string;
  ref: string | null;
  title: string;
  url: string | null;
  body: string;
}

/** An item's own fields as they are stored, or a refusal that names the bad one. */
export function cleanItem(item: ItemFields): ItemFields {
  const url = checkText(item.url?.trim() ?? "", "address", LIMITS.url) || null;
  const title = checkText(item.title.trim(), "title", LIMITS.title);
  if (!title) throw new Refusal("invalid", "An item needs a title.");
  if (item.ref === "") throw new Refusal("invalid", "A ref cannot be empty.");
  if (new TextEncoder().encode(item.body).length > LIMITS.bodyBytes) {
    throw new Refusal("too_large", `The text of ${quoted(title)} is larger than 1 MB.`);
  }
  return {
    kind: nameKey(cleanName(item.kind, "kind")),
    ref: item.ref === null ? null : checkText(item.ref, "ref", LIMITS.ref),
    title,
    url,
    body: checkText(item.body, "text", LIMITS.bodyBytes),
  };
}

/** Any address is kept, but only these are shown as links. */
export const isLinkable = (url: string): boolean => /^(https?:\/\/|mailto:)/i.test(url);

/** Unless it says otherwise, a new item with an address is a bookmark, and any other a note. */
export const newItemFields = ({
  title,
  kind,
  ref = null,
  url = null,
  body = "",
}: Partial<ItemFields> & { title: string }): ItemFields =>
  cleanItem({ title, kind: kind ?? (url?.trim() ? "bookmark" : "note"), ref, url, body });
