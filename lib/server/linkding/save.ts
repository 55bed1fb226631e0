import { z } from "zod";
import { update } from "@/lib/model/edits";
import { parseUrl, titleFromAddress } from "@/lib/model/items/address";
import { newId } from "@/lib/model/rows";
import { quoted } from "@/lib/model/words";
import { Write } from "@/lib/server/changes/write";
import { execute } from "@/lib/server/commands/execute";
import type { Scope } from "@/lib/server/db/connection";
import { getCard, savedAt } from "@/lib/server/items/queries";
import { type Bookmark, getBookmark } from "./bookmarks";
import { tagsForWords } from "./tag-words";

// A client has a description and notes where an item has one text. In that, a line of their own opens the notes.
const NOTES = "Notes:\n";

export function splitText(body: string): { description: string; notes: string } {
  const at = `\n\n${body}`.indexOf(`\n\n${NOTES}`);
  return at < 0
    ? { description: body, notes: "" }
    : { description: body.slice(0, Math.max(at - 2, 0)), notes: body.slice(at + NOTES.length) };
}

const text = z.string().nullish();
const flag = z.union([z.boolean(), z.stringbool()]).nullish();

/** Without a zone, it is in UTC. */
export const moment = z.iso
  .datetime({ offset: true, local: true })
  .or(z.iso.date())
  .refine((date) => !/^(0000|0001-01-01|9999-12-31)/.test(date), "The date is out of range")
  .transform((date) => new Date(/T[\d:.]+$/.test(date) ? `${date}Z` : date).toISOString());

/** Clients send read-only fields back, so any others are passed over. */
export const bookmarkFields = z.object({
  url: z.string().trim().min(1, "This field may not be blank.").optional(),
  title: text,
  description: text,
  notes: text,
  unread: flag,
  is_archived: flag,
  tag_names: z.array(z.string().trim()).nullish(),
  date_added: moment.nullish(),
  date_modified: moment.nullish(),
});
export type BookmarkFields = z.infer<typeof bookmarkFields>;

/** Forms trim text and change its line ends, which is no edit. */
function edited(given: string | null | undefined, held: string, ignored = /\r/g): string | undefined {
  const plain = (value: string): string => value.replace(ignored, "").trim();
  return given == null || plain(given) === plain(held) ? undefined : given;
}

function bodyOf(fields: BookmarkFields, held = ""): string {
  const old = splitText(held);
  const [description, notes] = [edited(fields.description, old.description), edited(fields.notes, old.notes)];
  if (description === undefined && notes === undefined) return held;
  return [description ?? old.description, (notes ?? old.notes) && NOTES + (notes ?? old.notes)]
    .filter(Boolean)
    .join("\n\n");
}

async function checkNewAddress(scope: Scope, url: string, id: string): Promise<void> {
  const saved = await savedAt(scope, url);
  const address = z
    .string()
    .refine((given) => parseUrl(given), "Enter a valid URL.")
    .refine(() => !saved?.exact || saved.card.id === id, "A bookmark with this address exists already.");
  z.object({ url: address }).parse({ url });
}

/** Dates that a client has only sent back, perhaps without their fractions, stay as Tagtree keeps them. */
async function setDates(
  write: Write,
  id: string,
  fields: BookmarkFields,
  old: Bookmark | undefined,
): Promise<void> {
  const unlessSame = (given: string | null | undefined, held = ""): string | undefined =>
    given && given.slice(0, 19) !== held.slice(0, 19) ? given : undefined;
  const dates = {
    createdAt: unlessSame(fields.date_added, old?.createdAt),
    updatedAt: unlessSame(fields.date_modified, old?.updatedAt),
  };
  if (!dates.createdAt && !dates.updatedAt) return;
  const card = await getCard(write, id);
  write.summary ||= `Edited ${quoted(card.title)}`;
  await write.apply(update("items", card, dates));
}

/** Changes a bookmark, or makes one. Fields that are left out stay as they are. */
export async function saveBookmark(
  write: Write,
  fields: BookmarkFields,
  old: Bookmark | undefined,
): Promise<Bookmark> {
  const [id, url] = [old?.id ?? newId(), fields.url ?? old?.url ?? ""];
  if (url !== old?.url) await checkNewAddress(write, url, id);
  const title = edited(fields.title, old?.title ?? "", /[\r\n]/g) ?? old?.title ?? "";
  const words = fields.tag_names?.filter(Boolean);
  await execute(write, {
    type: old ? "updateItem" : "createItem",
    ...{ id, url, title: title.trim() || titleFromAddress(url), body: bodyOf(fields, old?.body) },
    unread: fields.unread ?? undefined,
    archived: fields.is_archived ?? undefined,
    tagIds: words && (await tagsForWords(write, words, old?.tagIds)),
  });
  await setDates(write, id, fields, old);
  return getBookmark(write, id);
}
