import { PassThrough } from "node:stream";
import { z } from "zod";
import { itemFilter } from "@/lib/model/commands";
import { LIMITS } from "@/lib/model/limits";
import { checkText } from "@/lib/model/names";
import { Refusal } from "@/lib/model/refusal";
import { id } from "@/lib/model/shapes";
import { countProposals } from "@/lib/model/suggestions/proposals";
import { readFeed } from "@/lib/server/changes/feed";
import { readHistory, shownInPanel } from "@/lib/server/changes/history";
import { readSnapshot, readTreeState } from "@/lib/server/changes/snapshot";
import { asResult } from "@/lib/server/db/errors";
import { importInWorker, type ImportMessage } from "@/lib/server/files/worker-pool";
import { findDeleted, restoreItem } from "@/lib/server/history/deleted-items";
import { listingPage } from "@/lib/server/items/did-you-mean";
import { getCard, savedAt } from "@/lib/server/items/queries";
import { chosenTags, countItems, countMatching, kindsInUse, tally } from "@/lib/server/items/tally";
import { jobsWaiting } from "@/lib/server/jobs/queue";
import { findIcon } from "@/lib/server/pages/icons";
import { previewOf } from "@/lib/server/pages/on-request";
import { itemsForTag, untaggedPage } from "@/lib/server/suggestions/tagging";
import { readTidying, readTidyPage } from "@/lib/server/suggestions/tidy";
import { importQuery, jobOf } from "./api/files";
import { listing } from "./api/items";
import { authorOf } from "./caller";
import { endpoint, flag, ordinal, reading, whole, writing } from "./endpoint";
import { liveFeed } from "./live";
import { vocabularyEndpoints } from "./page-vocabulary";
import { streamReply } from "./replies";

const MOST_FACETS = 80;
const drafts = true;
const mark = z.strictObject({ revision: whole(0).nonoptional(), id: z.string() });

/** What only Tagtree's own page reads, served under /api/page. It changes with the page, so it is no contract. */
export const pageEndpoints = [
  reading({ route: "GET /snapshot", summary: "All that the page holds", drafts }, (scope) =>
    readSnapshot(scope),
  ),
  endpoint(
    { route: "GET /changes", summary: "The changes since a mark", drafts, query: mark },
    (author, { query }) => readFeed(author, query),
  ),
  endpoint(
    { route: "GET /events", summary: "Changes, as they are made", drafts, query: mark },
    (author, { query, request, identify, caller }) => {
      const draftId = author.treeId === caller.user.treeId ? undefined : author.treeId;
      const feed = liveFeed(author, query, request.signal, caller.sessionId, async () =>
        authorOf(await identify(), draftId),
      );
      return Promise.resolve(streamReply(feed, { "content-type": "text/event-stream" }));
    },
  ),
  reading({ route: "GET /items", summary: "A page of items", query: listing }, (scope, { query }) =>
    listingPage(scope, query),
  ),
  reading({ route: "GET /recent", summary: "The newest items, for a browser to keep" }, (scope) =>
    listingPage(scope, { limit: 200 }),
  ),
  reading({ route: "GET /items/:id", summary: "An item with its whole text" }, (scope, { params }) =>
    getCard(scope, params.id),
  ),
  reading(
    {
      route: "GET /saved",
      summary: "The item that has an address",
      query: z.strictObject({ url: z.string() }),
    },
    (scope, { query }) => savedAt(scope, checkText(query.url.trim(), "address", LIMITS.url)),
  ),
  endpoint(
    {
      route: "POST /preview",
      summary: "A page's title and description, if fetching is on",
      body: z.strictObject({ url: z.string() }),
    },
    (author, { body }) => previewOf(author, body.url),
  ),
  endpoint(
    { route: "POST /visits", summary: "Check every link, and fetch what is missing" },
    async (author) => (await import("@/lib/server/pages/visit")).visitAll(author),
  ),
  reading(
    { route: "GET /visits", summary: "How many links wait for their visit, and how many are dead" },
    async (scope) => ({
      waiting: await jobsWaiting(scope),
      dead: await countMatching(scope, { q: "is:dead", hideArchived: true }),
    }),
  ),
  endpoint({ route: "GET /icons/:host", summary: "A site's icon" }, async (author, { params }) => {
    const icon = await findIcon(author, checkText(params.host, "host", LIMITS.url));
    if (!icon) throw new Refusal("not_found", "That site has no icon.");
    // Not cached, since the icons tell which sites a user has saved. As an attachment, an SVG is never a page.
    const headers = {
      "content-type": icon.type,
      "cache-control": "no-store",
      "content-disposition": "attachment",
    };
    return new Response(Buffer.from(icon.base64, "base64"), { headers });
  }),
  reading(
    { route: "GET /chosen-tags", summary: "The tags that the matching items were given", query: itemFilter },
    (scope, { query }) => chosenTags(scope, query),
  ),
  reading(
    {
      route: "GET /history",
      summary: "A page of the history panel",
      drafts,
      query: z.strictObject({ q: z.string(), scripts: flag, before: whole(1) }),
    },
    async (scope, { query: { q, scripts = true, before } }) => ({
      revision: (await readTreeState(scope)).revision,
      ...(await readHistory(scope, {
        before,
        limit: 100,
        where: shownInPanel(scope.treeId, checkText(q, "search", LIMITS.query), scripts),
      })),
    }),
  ),
  reading(
    {
      route: "GET /deleted",
      summary: "The deleted items",
      query: z.strictObject({ q: z.string(), limit: whole(1) }),
    },
    (scope, { query: { q, limit = 50 } }) => findDeleted(scope, checkText(q, "search", LIMITS.query), limit),
  ),
  writing(
    { route: "POST /deleted/:revision/:id/restore", summary: "Bring a deleted item back" },
    (write, { params }) => restoreItem(write, ordinal(params.revision), params.id),
  ),
  endpoint({ route: "GET /tidy", summary: "What Tidy proposes" }, readTidyPage),
  endpoint({ route: "GET /tidy/count", summary: "How many proposals there are" }, async (author) =>
    countProposals((await readTidying(author)).tidying),
  ),
  endpoint(
    {
      route: "GET /tidy/untagged",
      summary: "Untagged items with their likely tags",
      query: z.strictObject({ cursor: z.string().optional() }),
    },
    (author, { query }) => untaggedPage(author, query.cursor),
  ),
  endpoint(
    { route: "GET /tags/:id/likely-items", summary: "Items that probably belong to a tag" },
    (author, { params }) => itemsForTag(author, params.id),
  ),
  endpoint({ route: "GET /kinds", summary: "The kinds of item in use" }, kindsInUse),
  endpoint(
    { route: "GET /tally", summary: "The total and the facets", query: itemFilter },
    (scope, { query }) => tally(scope, query, MOST_FACETS),
  ),
  endpoint(
    {
      route: "GET /counts",
      summary: "The number of items in each branch",
      query: z.strictObject({
        ids: z
          .string()
          .transform((ids) => ids.split(","))
          .pipe(z.array(id).max(200)),
      }),
    },
    (scope, { query }) => countItems(scope, query.ids),
  ),
  endpoint(
    {
      route: "POST /import",
      summary: "Import a file, with a line of JSON for each step",
      drafts,
      query: importQuery,
      body: "file",
    },
    (author, input) => {
      const lines = new PassThrough({ objectMode: true });
      const send = (message: ImportMessage): boolean => lines.write(`${JSON.stringify(message)}\n`);
      void asResult(() => importInWorker(author, jobOf(input), (progress) => send({ progress })))
        .then(send)
        .then(() => lines.end());
      return Promise.resolve(streamReply(lines, { "content-type": "application/x-ndjson" }));
    },
  ),
  ...vocabularyEndpoints,
];
