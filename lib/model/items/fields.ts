import { LIMITS } from "@/lib/model/limits";
import { checkText, cleanName, nameKey } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { quoted } from "@/lib/model/words";

export interface ItemFields {
  kind: string;
  ref: string | null;
  title: string;
  url: string | null;
  body: string;
}

export const cleanItemKind = (kind: string): string => nameKey(cleanName(kind, "kind"));

export function cleanRef(ref: string): string {
  if (ref === "") throw new Refusal("invalid", "A ref cannot be empty.");
  return checkText(ref, "ref", LIMITS.ref);
}

/** An item's own fields as they are stored, or a refusal that names the bad one. */
export function cleanItem(item: ItemFields): ItemFields {
  const url = checkText(item.url?.trim() ?? "", "address", LIMITS.url) || null;
  const title = checkText(item.title.trim(), "title", LIMITS.title);
  if (!title) throw new Refusal("invalid", "An item needs a title.");
  if (new TextEncoder().encode(item.body).length > LIMITS.bodyBytes) {
    throw new Refusal("too_large", `The text of ${quoted(title)} is larger than 1 MB.`);
  }
  return {
    kind: cleanItemKind(item.kind),
    ref: item.ref === null ? null : cleanRef(item.ref),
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

/** Tells one text from another in a few bytes. It guards against accidents only: FNV-1a. */
export function stampOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
