import { sql } from "drizzle-orm";
import { differencesOf } from "@/lib/model/ontologies/differences";
import { tagPage } from "@/lib/model/ontologies/tag-page";
import { packLabels, packTags } from "@/lib/model/tags/packing";
import { Tree } from "@/lib/model/tags/tree";
import { readTreeState } from "@/lib/server/changes/snapshot";
import { rows, type Scope } from "@/lib/server/db/connection";
import { selectRows } from "@/lib/server/db/tables";
import { getOntology } from "@/lib/server/ontologies/catalog";
import { cachedVersion, listVersions, review } from "@/lib/server/ontologies/versions";
import { databaseSource } from "@/lib/server/tags/source";
import { ordinal, reading } from "./endpoint";

const drafts = true;

const versionFor = async ({ db }: Scope, params: { id: string; n: string }): Promise<Tree> =>
  cachedVersion(db, await getOntology(db, params.id, { drafts: false }), ordinal(params.n));

/** What the page reads of languages, ontologies and their drafts. */
export const vocabularyEndpoints = [
  reading({ route: "GET /labels", summary: "The tags' labels in other languages", drafts }, async (scope) =>
    packLabels(await selectRows(scope, "tags", sql`label_keys <> '{}'`, ["id", "labels"])),
  ),
  reading(
    { route: "GET /tags/:id", summary: "A tag with all its details", drafts },
    async (scope, { params }) => ({
      revision: (await readTreeState(scope)).revision,
      tag: (await databaseSource(scope).lineage([params.id])).get(params.id),
    }),
  ),
  reading({ route: "GET /languages", summary: "The language of each tag that says it", drafts }, (scope) =>
    selectRows(scope, "tags", sql`language is not null`, ["id", "language"]),
  ),
  reading(
    { route: "GET /review", summary: "What publishing the draft would change", adminOnly: true, drafts },
    review,
  ),
  reading(
    { route: "GET /authors", summary: "Who has changed the draft", adminOnly: true, drafts },
    ({ db, treeId }) =>
      rows(
        db,
        sql`select id, email from users where id in (select actor_id from changes where tree_id = ${treeId})`,
      ),
  ),
  reading(
    { route: "GET /ontologies/:id/versions", summary: "The published versions" },
    async ({ db }, { params }) => listVersions(db, (await getOntology(db, params.id, { drafts: false })).id),
  ),
  reading(
    { route: "GET /ontologies/:id/versions/:n", summary: "A published version" },
    async (scope, { params }) => {
      const version = await versionFor(scope, params);
      return { tags: packTags([...version.tags()]), links: version.links };
    },
  ),
  reading(
    { route: "GET /ontologies/:id/versions/:n/labels", summary: "Its labels in other languages" },
    async (scope, { params }) => packLabels((await versionFor(scope, params)).tags()),
  ),
  reading(
    { route: "GET /ontologies/:id/versions/:n/tags/:tagId", summary: "One of its tags" },
    async (scope, { params }) => tagPage(await versionFor(scope, params), params.tagId),
  ),
  reading(
    { route: "GET /ontologies/:id/versions/:n/since/:from", summary: "How it differs from another" },
    async (scope, { params }) =>
      differencesOf(await versionFor(scope, { ...params, n: params.from }), await versionFor(scope, params)),
  ),
];
