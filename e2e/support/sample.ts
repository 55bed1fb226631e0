import { newId } from "@/lib/model/rows";
import { keepIcons } from "@/lib/server/pages/icons";
import type { Account } from "./account";

/** One of everything, so that any route has something to be tried on. */
export async function sampleFor(owner: Account, admin: Account) {
  await owner.grow("a > b", "c", "d");
  const [tag, child, other] = await Promise.all(["a", "b", "c"].map((name) => owner.id(name)));
  const item = (await owner.api("POST /items", { title: "private", tags: ["b"] })).id;
  await keepIcons(await owner.scope(), new Map([["site.test", "data:image/gif,GIF89a"]]));
  const list = (await owner.api("POST /lists", { name: "list" })).id;
  await owner.api(`POST /lists/${list}/items`, { ids: [item] });
  const search = (await owner.api("POST /searches", { name: "search", q: "words" })).id;
  const deleted = (await owner.api("POST /items", { title: "private too" })).id;
  await owner.api(`DELETE /items/${deleted}`);
  await owner.api(`PATCH /tags/${other}`, { description: "to be taken back" });

  const twin = (await owner.api("POST /items", { title: "private again" })).id;
  const ontology = (await admin.api("POST /ontologies", { name: newId() })).id;
  const shared = (await admin.api(`POST /tags?ontology=${ontology}`, { name: "shared" })).id;
  await admin.api(`POST /ontologies/${ontology}/publish`);
  const proposal = (await owner.api(`POST /ontologies/${ontology}/proposals`, { tagId: tag })).id;
  return {
    tag,
    child,
    other,
    item,
    twin,
    deleted,
    list,
    search,
    ontology,
    shared,
    proposal,
    user: owner.user.id,
  };
}

export type Sample = Awaited<ReturnType<typeof sampleFor>>;

/**
 * `own` works on the caller's data, `theirs` names ids of the sample's owner, and `admin` is for admins.
 * Each row is a request that works for the owner or, with `admin`, for an admin.
 */
export type Row = [route: string, who: "own" | "theirs" | "admin", path?: string, body?: unknown];

export const apiRows = ({
  tag,
  child,
  other,
  item,
  twin,
  list,
  search,
  ontology,
  proposal,
}: Sample): Row[] => [
  ["POST /undo", "own"],
  ["POST /redo", "own"],
  ["GET /history", "own"],
  ["POST /history/:revision/revert", "theirs", "/history/10/revert"],
  ["GET /openapi.json", "own"],
  ["GET /tags", "theirs", `/tags?root=${tag}&shape=nested`],
  ["POST /tags", "theirs", "/tags", { name: "x", parentId: tag }],
  ["POST /tags", "theirs", "/tags", { name: "y", alsoUnder: [tag] }],
  ["POST /tags", "theirs", "/tags", { name: "z", place: { after: tag } }],
  ["GET /tags/find", "theirs", "/tags/find?q=b"],
  ["POST /tags/paths", "own", "/tags/paths", { path: ["p", { name: "q", kind: "k" }] }],
  ["POST /tags/move", "theirs", "/tags/move", { ids: [other], place: "first" }],
  ["GET /tags/:id", "theirs", `/tags/${tag}`],
  ["PATCH /tags/:id", "theirs", `/tags/${tag}`, { description: "words" }],
  ...["ancestors", "descendants", "children", "siblings", "leaves"].map((name): Row => [
    `GET /tags/:id/${name}`,
    "theirs",
    `/tags/${child}/${name}`,
  ]),
  ["GET /items", "theirs", `/items?tag=${tag}`],
  ["GET /items", "theirs", `/items?list=${list}`],
  ["GET /items/facets", "theirs", `/items/facets?tag=${tag}`],
  ["POST /items", "theirs", "/items", { title: "x", tagIds: [tag] }],
  ["PUT /items/by-ref/:kind/:ref", "theirs", "/items/by-ref/device/1", { title: "x", tagIds: [tag] }],
  ["GET /items/by-ref/:kind/:ref", "theirs", "/items/by-ref/device/1"],
  ["POST /items/tag", "theirs", "/items/tag", { ids: [item] }],
  ["POST /items/tag", "theirs", "/items/tag", { q: "", remove: [other] }],
  ["POST /items/mark", "theirs", "/items/mark", { ids: [item], starred: true }],
  ["GET /items/:id", "theirs", `/items/${item}`],
  ["POST /items/merge", "theirs", "/items/merge", { ids: [item, twin] }],
  ["POST /suggestions", "theirs", "/suggestions", { title: "a", tagIds: [other] }],
  ["GET /tags/:id/suggestions", "theirs", `/tags/${tag}/suggestions`],
  ...["twins", "nesting", "duplicates"].map((kind): Row => [`GET /tidy/${kind}`, "own"]),
  ["PATCH /items/:id", "theirs", `/items/${item}`, { title: "edited" }],
  ["GET /lists", "own"],
  ["POST /lists", "theirs", "/lists", { name: "another", place: { before: list } }],
  ["PATCH /lists/:id", "theirs", `/lists/${list}`, { addAt: "first" }],
  ["POST /lists/:id/items", "theirs", `/lists/${list}/items`, { q: "" }],
  ["GET /searches", "own"],
  ["POST /searches", "own", "/searches", { name: "another", q: "x" }],
  ["PATCH /searches/:id", "theirs", `/searches/${search}`, { q: "y" }],
  ["POST /import", "theirs", `/import?parentId=${tag}`, "i > j"],
  ["GET /export", "theirs", `/export?format=paths&root=${tag}`],
  ["GET /ontologies", "own"],
  ["POST /ontologies", "admin", "/ontologies", { name: newId() }],
  ["GET /ontologies/:id", "own", `/ontologies/${ontology}`],
  ["PATCH /ontologies/:id", "admin", `/ontologies/${ontology}`, { description: "words" }],
  ["POST /ontologies/:id/publish", "admin", `/ontologies/${ontology}/publish`, { note: "words" }],
  ["GET /ontologies/:id/versions/:n", "own", `/ontologies/${ontology}/versions/1`],
  ["GET /ontologies/:id/checks", "admin", `/ontologies/${ontology}/checks`],
  ["GET /ontologies/:id/proposals", "own", `/ontologies/${ontology}/proposals`],
  [
    "POST /ontologies/:id/proposals",
    "theirs",
    `/ontologies/${ontology}/proposals`,
    { tagId: tag, note: "private" },
  ],
  [
    "PATCH /ontologies/:id/proposals/:proposalId",
    "admin",
    `/ontologies/${ontology}/proposals/${proposal}`,
    { status: "declined" },
  ],
  ["POST /ontologies/:id/adopt", "theirs", `/ontologies/${ontology}/adopt`, { parentId: tag }],
  ["DELETE /ontologies/:id/adopt", "own", `/ontologies/${ontology}/adopt`],
  ["DELETE /ontologies/:id", "admin", `/ontologies/${ontology}`],
  ["DELETE /searches/:id", "theirs", `/searches/${search}`],
  ["DELETE /lists/:id/items/:itemId", "theirs", `/lists/${list}/items/${item}`],
  ["DELETE /lists/:id", "theirs", `/lists/${list}`],
  ["DELETE /items/:id", "theirs", `/items/${item}`],
  ["POST /items/delete", "own", "/items/delete", { q: "x" }],
  ["POST /tags/:id/merge", "theirs", `/tags/${child}/merge`, { into: other }],
  ["DELETE /tags/:id", "theirs", `/tags/${tag}?children=delete`],
];
