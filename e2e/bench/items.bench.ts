import { idsOf } from "@/lib/model/collections";
import { printQuery } from "@/lib/model/search/print";
import { termFor } from "@/lib/model/search/tag-terms";
import { inSnapshot } from "@/lib/server/db/connection";
import { type Listing, pageOfCards } from "@/lib/server/items/queries";
import { tally } from "@/lib/server/items/tally";
import { countItems } from "@/lib/server/tags/counts";
import { readTree } from "@/lib/server/tags/source";
import { Account } from "../support/account";
import { test } from "../support/fixtures";
import type { Server } from "../support/server";
import { addItems, taxonomy, userWith, word } from "./data";
import { compare, median, medians, record, timed, timing } from "./measure";

async function collection(server: Server, count: number) {
  const { author, account } = await userWith(server, taxonomy());
  const popular = await addItems(author, count);
  const tree = await readTree(author);
  const named = (name: string) => [...tree.tags()].find((tag) => tag.name === name)!;
  const term = (rank: number) => printQuery(termFor(tree, popular[rank]!));
  const listings: Record<string, Listing> = {
    "a 652-tag branch": { tag: named("Kitchen & Dining").id },
    "the most popular tag": { tag: popular[0]!.id },
    "the 100th most popular tag": { tag: popular[99]!.id },
    "the 3,000th most popular tag": { tag: popular[2999]!.id },
    "`#a #b not #c`": { q: `#"Home & Garden" ${term(0)} not ${term(1)}` },
    "`(#a or #b) #c`": { q: `(${term(2)} or ${term(5)}) #"Home & Garden"` },
    "the most common word": { q: word(0) },
    "the 100th most common word": { q: word(99) },
    "the 3,000th most common word": { q: word(2999) },
  };
  return { author, account, listings, roots: idsOf(tree.children(null)) };
}

test("items", async ({ ownServer }) => {
  // Each in a database of its own, so that the small one does not share the large one's indexes.
  const [large, small] = [
    await collection(await ownServer(), 100_000),
    await collection(await ownServer(), 10_000),
  ];
  const firstPages = (listingOf: (from: typeof large) => Listing) => {
    const firstPage = (from: typeof large) =>
      timing(() => inSnapshot(from.author, (scope) => pageOfCards(scope, listingOf(from), 1500)));
    return medians(60, firstPage(large), firstPage(small));
  };
  const report = (name: string, times: readonly [number, number]) =>
    compare(`First page of ${name}: 100,000 items / 10,000`, times, { most: 2 });
  for (const name of Object.keys(large.listings))
    report(name, await firstPages(({ listings }) => listings[name]!));

  // The dearest words are those that are neither quick to gather nor quick to come across.
  const middling = [];
  for (let rank = 10; rank <= 200; rank += 10) middling.push(await firstPages(() => ({ q: word(rank - 1) })));
  report("the worst of every tenth word to the 200th", middling.sort(([a, b], [c, d]) => c / d - a / b)[0]!);

  const suggestion = ({ account }: typeof large) =>
    timing((round) => {
      const title = [0, 3, 20, 150, 900, 4000].map((rank) => word(rank + (round % 7))).join(" ");
      return account.api("POST /suggestions", { title, url: "https://example.org/new" });
    });
  const waits: number[] = [];
  const bystander = await Account.on(large.account.server);
  const request = () => timed(() => bystander.api("GET /items"));
  const [idle] = await medians(20, request);
  let learned = 0;
  void suggestion(large)(0).then((time) => (learned = time));
  while (!learned) waits.push(await request());
  record("The first suggestion, which makes the model, 100,000 items", `${Math.round(learned)} ms`);
  compare("Another user's request meanwhile / before", [median(waits), idle], { most: 3 });
  const [many, few, firstPage] = await medians(
    60,
    suggestion(large),
    suggestion(small),
    timing(() => large.account.api("GET /items?count=false")),
  );
  compare("A suggestion over HTTP: 100,000 items / 10,000", [many, few], { most: 2 });
  compare("A suggestion / a first page of items, over HTTP, 100,000 items", [many, firstPage], { most: 3 });

  const [branch, all, counts] = await medians(
    3,
    timing(() => tally(large.author, large.listings["a 652-tag branch"]!, 80)),
    timing(() => tally(large.author, {}, 80)),
    timing(() => countItems(large.author, large.roots)),
  );
  record("Total and facets of a 652-tag branch, 100,000 items", `${Math.round(branch)} ms`, "after the page");
  record("Total and facets of all 100,000 items", `${Math.round(all)} ms`, "after the page");
  record("Counts of all 26 roots, 100,000 items", `${Math.round(counts)} ms`, "after the page");
});
