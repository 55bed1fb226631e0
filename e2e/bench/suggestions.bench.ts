import path from "node:path";
import { readFileSync } from "node:fs";
import { idsOf, sum, unique } from "@/lib/model/collections";
import { nameKey } from "@/lib/model/names";
import { SCORES, type Suggested } from "@/lib/model/suggestions/proposals";
import { printEntry } from "@/lib/model/tags/path-text";
import type { TagRef } from "@/lib/model/tags/views";
import { readTree } from "@/lib/server/tags/source";
import { call } from "../support/account";
import { test } from "../support/fixtures";
import { baselineParents, baselineTagger } from "./baselines";
import { taxonomy, userWith } from "./data";
import { compare, medians, record, timed } from "./measure";

const corpus = process.env.TAGTREE_CORPUS;
const mean = (values: number[]) => sum(values) / values.length;
const namesOf = (tags: TagRef[]) => tags.map(({ path }) => path.at(-1)!);

function score(what: string, [own, baseline]: number[][], least?: number) {
  const [figure, plain] = [mean(own!), mean(baseline!)];
  const target = least ? `score ≥ ${least}${figure >= least ? "" : ", missed"}` : "";
  console.log(
    `| ${what} | ${figure.toFixed(3)} | ${plain.toFixed(3)} | ${(figure / plain).toFixed(2)} | ${target} |`,
  );
}

test("suggestions: scores", async ({ server }) => {
  if (!corpus)
    return record("Scores of suggestions", "skipped: TAGTREE_CORPUS names no folder of real files");

  const links = readFileSync(path.join(corpus, "tagged-links.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .map((link) => ({
      ...link,
      text: `${link.title} ${link.url}`,
      tags: unique<string>(link.tags.map(nameKey)),
    }));
  const [older, newer] = [
    links.slice(0, Math.floor(links.length * 0.8)),
    links.slice(Math.floor(links.length * 0.8)),
  ];
  const { account } = await userWith(server);
  const cell = (text: string) => `"${text.replaceAll('"', '""')}"`;
  const lines = older.map(({ title, url, tags, createdAt }) =>
    [title, url, tags.map((tag: string) => printEntry([tag])).join(", "), createdAt].map(cell).join(),
  );
  await account.api("POST /import?format=items", ["title,url,tags,created", ...lines].join("\n"));

  const plainTags = baselineTagger(older);
  const f1s: number[][] = [[], [], [], []];
  for (const { title, url, text, tags } of newer) {
    const own: (TagRef & Suggested)[] = (await account.api("POST /suggestions", { title, url })).tags;
    const likely = own.filter(({ score }) => score >= SCORES.likelyTag);
    const plain = plainTags(text);
    for (const [index, found] of [namesOf(own), plain, namesOf(likely), plain.slice(0, 1)].entries())
      f1s[index]!.push((2 * found.filter((tag) => tags.includes(tag)).length) / (found.length + tags.length));
  }
  score("F1 of five tags, on the newest fifth of the tagged links / TF-IDF", f1s, 0.27);
  score("F1 of those that the page shows / TF-IDF's first alone", f1s.slice(2));

  const shop = await userWith(server, taxonomy());
  const whole = await readTree(shop.author);
  const leaves = whole
    .descendants(null)
    .filter(({ id, parentId }) => parentId && whole.children(id).length === 0);
  const taken = unique(
    leaves.filter((_, index) => index % 10 === 0),
    ({ name }) => nameKey(name),
  );
  await shop.account.api("POST /tags/move", { ids: idsOf(taken), parentId: null });
  const plainParents = baselineParents(await readTree(shop.author));
  const hits: number[][] = [[], []];
  for (const { id, name, parentId } of taken) {
    const own = idsOf((await shop.account.api(`GET /tags/${id}/suggestions`)).parents.slice(0, 5));
    for (const [index, found] of [own, plainParents(name)].entries())
      hits[index]!.push(Number(found.includes(parentId!)));
  }
  score("The true parent among five, for every tenth Shopify leaf / TF-IDF", hits, 0.72);
});

test("suggestions: the Tidy page", async ({ server }) => {
  /** A user's first request, which also makes the model. Every tenth leaf is loose. */
  const firstVisit = (size: number) => async () => {
    const lines = taxonomy(size).toString().split("\n");
    const loosened = lines.map((line, n) =>
      n % 10 === 0 && !lines[n + 1]?.includes(line.split(" : ").at(-1)!)
        ? line.replace(/ : .* > /, " : ")
        : line,
    );
    const { account } = await userWith(server, Buffer.from(loosened.join("\n")));
    return timed(() => call(`${server.url}/api/page/tidy`, account.token, "GET"));
  };
  compare(
    "The Tidy page, with no model yet: 10,595 tags / 1,000",
    await medians(11, firstVisit(10_595), firstVisit(1000)),
    { most: 12 },
  );
});
