import { sql } from "drizzle-orm";
import { z } from "zod";
import { present } from "@/lib/model/collections";
import { attempt, Refusal } from "@/lib/model/refusal";
import { type Author, runCommand } from "@/lib/server/changes/run-command";
import { Write } from "@/lib/server/changes/write";
import { execute } from "@/lib/server/commands/execute";
import { appDb, inSnapshot, type Scope } from "@/lib/server/db/connection";
import { jsonReply } from "@/lib/server/http/replies";
import { type Bookmark, bookmarkAt, getBookmark, listBookmarks } from "@/lib/server/linkding/bookmarks";
import { idOfNumber } from "@/lib/server/linkding/client-ids";
import { withOwnOperators } from "@/lib/server/linkding/query";
import { bookmarkFields, moment, saveBookmark } from "@/lib/server/linkding/save";
import { tagsForWords } from "@/lib/server/linkding/tag-words";
import { getNamedTag, listNamedTags, type NamedTag } from "@/lib/server/linkding/tags";
import { previewOf, visitNow } from "@/lib/server/pages/on-request";
import { bookmarkViews, pageView, PROFILE, tagViews, VERSION } from "./views";

export interface ClientCall {
  author: Author;
  /** As the client sees it. */
  url: URL;
  query: Record<string, string>;
  body: unknown;
  /** The number in the path. */
  number: string;
}

const MOST_A_PAGE = 100_000;

/** linkding passes over values that it cannot read, and clients rely on that. */
const paging = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .transform((limit) => Math.min(limit, MOST_A_PAGE))
    .catch(100),
  offset: z.coerce.number().int().min(0).catch(0),
});

const filters = paging.extend({
  q: z.string().catch(""),
  sort: z.string().catch(""),
  unread: z
    .stringbool({ truthy: ["yes"], falsy: ["no"] })
    .optional()
    .catch(undefined),
  added_since: moment.optional().catch(undefined),
  modified_since: moment.optional().catch(undefined),
});

const listOf =
  (archived: boolean) =>
  async ({ author, url, query }: ClientCall): Promise<object> => {
    const { added_since: addedSince, modified_since: modifiedSince, unread, ...given } = filters.parse(query);
    const { count, bookmarks } = await inSnapshot(author, (scope) =>
      listBookmarks(scope, { ...given, archived, unread, addedSince, modifiedSince }),
    );
    return pageView(url, given, count, await bookmarkViews(author, bookmarks));
  };

const bookmarkView = async (scope: Scope, bookmark: Bookmark): Promise<object> =>
  present((await bookmarkViews(scope, [bookmark]))[0]);
const tagView = async (scope: Scope, tag: NamedTag): Promise<object> =>
  present((await tagViews(scope, [tag]))[0]);

/** One change, to the bookmark in the path. */
const changing = <T>(
  { author, number }: ClientCall,
  work: (write: Write, old: Bookmark) => Promise<T>,
): Promise<T> =>
  runCommand(author, null, async (write) =>
    work(write, await getBookmark(write, await idOfNumber(write, number))),
  );

async function edit(call: ClientCall): Promise<object> {
  const fields = bookmarkFields.parse(call.body);
  return bookmarkView(call.author, await changing(call, (write, old) => saveBookmark(write, fields, old)));
}

const archiving =
  (archived: boolean) =>
  (call: ClientCall): Promise<void> =>
    changing(call, (write, { id }) => execute(write, { type: "markItems", items: [id], archived }));

/** Each answers with its JSON, or with nothing for a 204. */
export const ROUTES: Record<string, (call: ClientCall) => Promise<unknown>> = {
  "GET /api/bookmarks": listOf(false),
  "GET /api/bookmarks/archived": listOf(true),
  "GET /api/bookmarks/shared": ({ url, query }) => Promise.resolve(pageView(url, paging.parse(query), 0, [])),

  async "GET /api/bookmarks/check"({ author, query: { url = "" } }) {
    const saved = await inSnapshot(author, (scope) => bookmarkAt(scope, url));
    const head = await attempt(() => previewOf(author, url));
    const { title = null, description = null } = head instanceof Refusal ? {} : head;
    return {
      bookmark: saved ? await bookmarkView(author, saved) : null,
      metadata: { url, title, description, preview_image: null },
      auto_tags: [],
    };
  },

  async "POST /api/bookmarks"({ author, query, body }) {
    const fields = bookmarkFields.required({ url: true }).parse(body);
    // Where its turn does not come, the visit is made later, as for any new address.
    if (!fields.title && !("disable_scraping" in query)) await attempt(() => visitNow(author, fields.url));
    const saved = await runCommand(author, null, async (write) => {
      const old = await bookmarkAt(write, fields.url);
      return saveBookmark(write, { ...fields, url: old?.url ?? fields.url }, old);
    });
    return jsonReply(await bookmarkView(author, saved), 201);
  },

  "GET /api/bookmarks/:number": async ({ author, number }) =>
    bookmarkView(
      author,
      await inSnapshot(author, async (scope) => getBookmark(scope, await idOfNumber(scope, number))),
    ),
  "PUT /api/bookmarks/:number": edit,
  "PATCH /api/bookmarks/:number": edit,
  "DELETE /api/bookmarks/:number": (call) =>
    changing(call, (write, { id }) => execute(write, { type: "deleteItems", items: [id] })),
  "POST /api/bookmarks/:number/archive": archiving(true),
  "POST /api/bookmarks/:number/unarchive": archiving(false),

  async "GET /api/tags"({ author, url, query }) {
    const page = paging.parse(query);
    const { count, tags } = await inSnapshot(author, (scope) => listNamedTags(scope, page));
    return pageView(url, page, count, await tagViews(author, tags));
  },

  async "POST /api/tags"({ author, body }) {
    const { name } = z.object({ name: z.string().trim().min(1, "This field may not be blank.") }).parse(body);
    const tag = await runCommand(author, null, async (write) =>
      getNamedTag(write, present((await tagsForWords(write, [name]))[0])),
    );
    return jsonReply(await tagView(author, tag), 201);
  },

  "GET /api/tags/:number": async ({ author, number }) =>
    tagView(
      author,
      await inSnapshot(author, async (scope) => getNamedTag(scope, await idOfNumber(scope, number))),
    ),
  "DELETE /api/tags/:number": ({ author, number }) =>
    runCommand(author, null, async (write) =>
      execute(write, { type: "deleteTags", ids: [await idOfNumber(write, number)], children: "promote" }),
    ),

  "GET /api/user/profile": () => Promise.resolve(PROFILE),
};

/** These hold nothing of any user, and need no token. */
export const OPEN_ROUTES: Record<string, (url: URL) => Promise<Response> | Response> = {
  async "GET /health"() {
    await appDb().execute(sql`select 1`);
    return jsonReply({ version: VERSION, status: "healthy" });
  },
  "GET /api": ({ origin }) =>
    jsonReply({ bookmarks: `${origin}/linkding/api/bookmarks/`, tags: `${origin}/linkding/api/tags/` }),
  "GET /bookmarks": (url) =>
    Response.redirect(
      new URL(`/?${new URLSearchParams({ q: withOwnOperators(url.searchParams.get("q") ?? "") })}`, url),
    ),
  "GET ": (url) => Response.redirect(new URL("/", url)),
};
