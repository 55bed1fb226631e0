import { idsOf } from "@/lib/model/collections";
import { timeOfId } from "@/lib/model/rows";
import type { Scope } from "@/lib/server/db/connection";
import type { Bookmark } from "@/lib/server/linkding/bookmarks";
import { numbersOf } from "@/lib/server/linkding/client-ids";
import { splitText } from "@/lib/server/linkding/save";
import type { NamedTag } from "@/lib/server/linkding/tags";

// What linkding's clients get.

/** Of the linkding whose API this follows. Clients switch features on by it. */
export const VERSION = "1.46.0";

export const PROFILE = {
  theme: "auto",
  bookmark_date_display: "relative",
  bookmark_link_target: "_blank",
  web_archive_integration: "disabled",
  tag_search: "strict",
  enable_sharing: false,
  enable_public_sharing: false,
  enable_favicons: false,
  display_url: false,
  permanent_notes: false,
  search_preferences: { sort: "added_desc", shared: "off", unread: "off" },
  version: VERSION,
};

/** One client reads six digits of a second or none. */
const dateView = (iso: string): string => iso.replace("Z", "000Z");

export async function bookmarkViews(scope: Scope, bookmarks: readonly Bookmark[]): Promise<object[]> {
  const numbers = await numbersOf(scope, idsOf(bookmarks));
  return bookmarks.map(({ id, url, title, body, archived, unread, words, createdAt, updatedAt }) => ({
    ...{ id: numbers.get(id), url, title, ...splitText(body) },
    ...{ is_archived: archived, unread, shared: false, tag_names: words },
    ...{ date_added: dateView(createdAt), date_modified: dateView(updatedAt) },
    ...{ web_archive_snapshot_url: "", favicon_url: null, preview_image_url: null },
    ...{ website_title: null, website_description: null },
  }));
}

export async function tagViews(scope: Scope, tags: readonly NamedTag[]): Promise<object[]> {
  const numbers = await numbersOf(scope, idsOf(tags));
  return tags.map(({ id, word }) => ({
    id: numbers.get(id),
    name: word,
    date_added: dateView(timeOfId(id).toISOString()),
  }));
}

export function pageView(
  url: URL,
  { limit, offset }: { limit: number; offset: number },
  count: number,
  results: object[],
): object {
  const at = (start: number): string => {
    const link = new URL(url);
    link.searchParams.set("limit", String(limit));
    link.searchParams.set("offset", String(start));
    return link.href;
  };
  return {
    count,
    next: offset + limit < count ? at(offset + limit) : null,
    previous: offset > 0 ? at(Math.max(offset - limit, 0)) : null,
    results,
  };
}
