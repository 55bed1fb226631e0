import { describe, expect, test } from "vitest";
import { statementsIn } from "@/lib/formats/testing/files";
import type { Intent } from "@/lib/model/commands";
import { runChecks } from "@/lib/model/ontologies/checks";
import { readTree } from "@/lib/server/tags/source";
import { adopted, Draft } from "@/lib/server/testing/test-draft";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { updateOntology } from "./catalog";
import { review } from "./versions";

const turtle = (...statements: string[]) =>
  [
    "@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix : <https://example.org/> .",
    "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix dct: <http://purl.org/dc/terms/> .",
    ...statements,
  ].join("\n");

const FRUIT = turtle(
  ':fruit a s:Concept ; s:prefLabel "Fruit"@en, "Obst"@de ; s:notation "634" ; s:scopeNote "Not nuts"@en .',
  ':apple a s:Concept ; s:prefLabel "Apple"@en, "Apfel"@de ; s:altLabel "Äpfel"@de ; s:hiddenLabel "aple"@en ;',
  '  s:definition "Round"@en, "Rund"@de ; s:broader :fruit ; s:related :pear ; s:exactMatch <urn:x:1> .',
  ':pear a s:Concept ; s:prefLabel "Pear"@en ; s:broader :fruit .',
);

async function fruit() {
  const draft = await Draft.published();
  await draft.import(FRUIT, {}, true);
  await draft.publish();
  return draft;
}

const edit = async (tree: TestTree, name: string, fields: Omit<Intent<"updateTag">, "id">) =>
  tree.run({ type: "updateTag", id: await tree.id(name), ...fields });

const rowOf = async (tree: TestTree, name: string) => (await readTree(tree)).get(await tree.id(name));

describe("a thesaurus", () => {
  test("goes out with the statements that it came with, also from a follower in another language", async () => {
    const statements = (text: string) =>
      statementsIn(text).filter((triple) => / \S+skos\/core#(?!inScheme|topConceptOf)\S+ /.test(triple));
    const [draft, user] = [await fruit(), await TestTree.of()];
    await draft.into(user, { language: "de" });
    const reverse =
      "https://example.org/pear http://www.w3.org/2004/02/skos/core#related https://example.org/apple";
    for (const tree of [draft, user])
      expect(statements(await tree.export("skos")).sort()).toEqual([...statements(FRUIT), reverse].sort());
  });

  test("finds a tag by its code, a hidden synonym or a label in any language", async () => {
    const [draft, user] = [await fruit(), await TestTree.of()];
    await draft.into(user);
    await user.addItem("item", ["Apple"]);
    for (const q of ["#634", "#aple", "#apfel", "#obst"]) expect(await user.titles(q), q).toEqual(["item"]);
  });

  test("is adopted in a language, which can change as an update that keeps the user's own name", async () => {
    const [draft, user] = [await fruit(), await TestTree.of()];
    await draft.into(user, { language: "de" });
    expect([await user.sketch(), await rowOf(user, "Apfel")]).toMatchObject([
      "Obst(Apfel Pear)",
      { language: "de", description: "Rund", synonyms: ["Äpfel"] },
    ]);
    await edit(user, "Obst", { name: "Mine" });
    await draft.into(user, { language: null });
    expect([await user.sketch(), await rowOf(user, "Apple")]).toMatchObject([
      "Mine(Apple Pear)",
      { language: "en", description: "Round", hiddenSynonyms: ["aple"] },
    ]);
  });

  test("updates a code and notes, except where the user has edited them", async () => {
    const [draft, user] = [await fruit(), await TestTree.of()];
    const note = (text: string) => ({ type: "example" as const, text, language: null });
    await draft.into(user);
    await edit(user, "Apple", { code: "mine", notes: [note("Mine")] });
    for (const name of ["Apple", "Pear"]) await edit(draft, name, { code: name, notes: [note("Theirs")] });
    await draft.update(user);
    expect([await rowOf(user, "Apple"), await rowOf(user, "Pear")]).toMatchObject([
      { code: "mine", notes: [note("Mine"), note("Theirs")] },
      { code: "Pear", notes: [note("Theirs")] },
    ]);
  });
});

test("a relation holds both ways, follows a merge, ends with a deletion and comes back with its undo", async () => {
  const tree = await TestTree.of("a", "b", "c");
  const [a, b, c] = await tree.ids("a", "b", "c");
  const related = async () => (await readTree(tree)).descendants(null).map((tag) => tag.related);
  await edit(tree, "a", { related: [b!] });
  expect(await related()).toEqual([[b], [a], []]);
  await tree.merge("b", "c");
  expect(await related()).toEqual([[c], [a]]);
  await tree.run({ type: "deleteTags", ids: [c!] });
  expect(await related()).toEqual([[]]);
  await tree.run({ type: "undo" });
  expect(await related()).toEqual([[c], [a]]);
});

describe("a curator's merge", () => {
  test("moves a follower's taggings, also across a version that the follower skipped", async () => {
    const { draft, user } = await adopted("Treats", "Snacks", "Food");
    await user.addItem("item", ["Treats"]);
    await draft.merge("Treats", "Snacks");
    await draft.publish();
    await draft.merge("Snacks", "Food");
    expect(await draft.update(user)).toMatchObject({
      merged: [["Treats"], ["Snacks"]],
      removed: [],
      kept: [],
    });
    expect([await user.sketch(), await user.titles("#Food")]).toEqual(["Food", ["item"]]);
  });

  test("leaves a tag that the follower has renamed", async () => {
    const { draft, user } = await adopted("Treats", "Food");
    await edit(user, "Treats", { name: "Mine" });
    await user.addItem("item", ["Mine"]);
    await draft.merge("Treats", "Food");
    await draft.update(user);
    expect([await user.sketch(), await user.titles("#Mine")]).toEqual(["Mine Food", ["item"]]);
  });

  test("can come from a newer file, and goes out in one", async () => {
    const [draft, user] = [await fruit(), await TestTree.of()];
    await draft.into(user);
    await user.addItem("item", ["Pear"]);
    await draft.import(`${FRUIT}\n:pear owl:deprecated true ; dct:isReplacedBy :apple .`, {}, true);
    await draft.update(user);
    expect([await user.sketch(), await user.titles("#Apple")]).toEqual(["Fruit(Apple)", ["item"]]);
    expect(await draft.export("skos")).toMatch(
      /org\/pear> [^<]*owl:deprecated true ;\s+dct:isReplacedBy <\S+apple>/,
    );
  });
});

test("differences give each field before and after", async () => {
  const draft = await fruit();
  await edit(draft, "Fruit", { name: "Fruits", code: "635" });
  expect((await review(draft)).changes).toEqual([
    { path: ["Fruits"], field: "name", before: "Fruit", after: "Fruits" },
    { path: ["Fruits"], field: "code", before: "634", after: "635" },
  ]);
});

test("each check finds its fault, and stops publishing only where it is required", async () => {
  const draft = await fruit();
  await draft.grow("Fruit > Apple > Cox");
  await draft.link("Cox", "Fruit");
  await edit(draft, "Cox", {
    code: "634",
    language: "en",
    description: "Two  spaces",
    synonyms: ["Pear"],
    related: await draft.ids("Apple"),
  });
  const tree = await readTree(draft);
  expect(runChecks(tree).map(({ check, ids }) => `${check}: ${ids.map((id) => tree.get(id).name)}`)).toEqual([
    "shared-label: Cox,Pear",
    "shared-code: Fruit,Cox",
    "redundant-link: Cox,Fruit",
    "related-to-ancestor: Cox,Apple",
    "missing-description: Pear",
    "missing-translation: Cox",
    "missing-translation: Pear",
    "stray-space: Cox",
  ]);
  await draft.publish();
  await draft.db.transaction((tx) => updateOntology(tx, draft.treeId, { requiredChecks: ["shared-code"] }));
  expect(await refusalOf(draft.publish())).toMatchObject({ code: "invalid", paths: [["Fruit"]] });
});
