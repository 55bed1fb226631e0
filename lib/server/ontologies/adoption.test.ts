import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { idsOf, sameItems } from "@/lib/model/collections";
import type { Intent } from "@/lib/model/commands";
import { EDITED_TAG_FIELDS } from "@/lib/model/tags/fields";
import { atPath } from "@/lib/model/tags/lookup";
import { parsePath } from "@/lib/model/tags/path-text";
import { selectRows } from "@/lib/server/db/tables";
import { db } from "@/lib/server/db/testing/database";
import { checkTree } from "@/lib/server/operations/check";
import { findTag } from "@/lib/server/tags/queries";
import { readTree } from "@/lib/server/tags/source";
import { dice, tagCommand } from "@/lib/server/testing/random-commands";
import { adopted, Draft } from "@/lib/server/testing/test-draft";
import { outcomeOf, refusalOf, TestTree } from "@/lib/server/testing/test-tree";
import { updateOntology } from "./catalog";
import { review } from "./versions";

const rename = async (tree: TestTree, from: string, name: string) =>
  tree.run({ type: "updateTag", id: await tree.id(from), name });
const remove = async (tree: TestTree, ...names: string[]) =>
  tree.run({ type: "deleteTags", ids: await tree.ids(...names), children: "delete" });

async function churn(tree: TestTree, sequence: number[][]) {
  for (const rolls of sequence)
    await outcomeOf(tree.run(tagCommand(rolls, { tags: idsOf((await readTree(tree)).descendants(null)) })));
}

async function contentOf(scope: TestTree) {
  const tree = await readTree(scope);
  return tree.descendants(null).map(({ id, ...tag }) => ({
    path: tree.path(id),
    fields: EDITED_TAG_FIELDS.map((field) => tag[field]),
    related: tag.related.map((other) => tree.path(other).join(">")).sort(),
    alsoUnder: tree
      .alsoUnder(id)
      .map((parent) => tree.path(parent).join(">"))
      .sort(),
  }));
}

test("whatever both sides do, no tagging is lost, no rule is broken, undo is exact, and an untouched adoption equals the new version", async () => {
  const edits = (count: number) => fc.array(dice, { minLength: count, maxLength: count });
  const round = fc.record({ upstream: edits(12), own: edits(8), picks: dice });
  const steps = { renamed: 0, moved: 0, removed: 0, merged: 0, joined: 0, kept: 0 };
  await fc.assert(
    fc.asyncProperty(edits(25), edits(6), fc.tuple(round, round), async (growth, ownGrowth, rounds) => {
      const [draft, untouched, busy] = [await Draft.published(), await TestTree.of(), await TestTree.of()];
      await churn(draft, growth);
      await churn(busy, ownGrowth);
      await draft.update(untouched);
      await draft.into(busy);

      for (const { upstream, own, picks } of rounds) {
        await churn(draft, upstream);
        await churn(busy, own);
        const tags = (await readTree(busy)).descendants(null);
        await busy.addItem("item", [], {
          tagIds: picks.slice(0, 3).map((pick) => tags[pick % tags.length]!.id),
        });
        const [before, taggings, old] = [
          await busy.dump(),
          await selectRows(busy, "taggings"),
          await readTree(busy),
        ];

        expect((await draft.update(untouched)).kept).toEqual([]);
        expect(await contentOf(untouched)).toEqual(await contentOf(draft));
        const report = await draft.into(busy);
        for (const step of Object.keys(steps) as (keyof typeof steps)[]) steps[step] += report[step].length;
        expect(await checkTree(busy)).toEqual([]);
        const updated = await readTree(busy);
        const heirOf = (id: string) => {
          const into = report.changes.find(
            ({ field, path }) => field === "mergedInto" && sameItems(path, old.path(id)),
          );
          return updated.find(id)?.id ?? atPath(updated, parsePath(into!.after))[0]!.id;
        };
        expect(await selectRows(busy, "taggings")).toEqual(
          expect.arrayContaining(taggings.map((tagging) => ({ ...tagging, tagId: heirOf(tagging.tagId) }))),
        );

        const after = await busy.dump();
        await draft.into(busy);
        expect(await busy.dump()).toEqual(after);
        await busy.run({ type: "undo" });
        expect(await busy.dump()).toEqual(before);
        await busy.run({ type: "redo" });
      }
    }),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
  expect(
    Object.values(steps).every((count) => count > 0),
    JSON.stringify(steps),
  ).toBe(true);
});

describe("adopting", () => {
  test("joins the tags that the user has at the same path", async () => {
    const [draft, user] = [
      await Draft.published("a > b > c", "a > d"),
      await TestTree.of("own", "A > b > mine"),
    ];
    expect(await draft.into(user)).toMatchObject({
      joined: [["A"], ["A", "b"]],
      added: [
        ["A", "b", "c"],
        ["A", "d"],
      ],
    });
    expect(await user.sketch()).toBe("own A(b(mine c) d)");
  });

  test("takes a branch under a tag, follows only that branch, and can take another", async () => {
    const [draft, user] = [await Draft.published("a > b > c", "x > y"), await TestTree.of("here")];
    await draft.into(user, { rootId: await draft.id("b"), parentId: await user.id("here") });
    await draft.grow("a > b > new", "a > outside");
    await draft.update(user);
    await draft.into(user, { rootId: await draft.id("x") });
    expect(await user.sketch()).toBe("here(b(c new)) x(y)");
  });

  test("again brings back a branch that the user deleted whole", async () => {
    const { draft, user } = await adopted("a > b", "c");
    await remove(user, "a");
    await draft.into(user);
    expect(await user.sketch()).toBe("c");
    await draft.into(user, { rootId: await draft.id("a") });
    expect(await user.sketch()).toBe("a(b) c");
  });

  test("again under another tag moves the branch there", async () => {
    const { draft, user } = await adopted("a > b");
    await user.grow("here");
    await draft.into(user, { parentId: await user.id("here") });
    expect(await user.sketch()).toBe("here(a(b))");
  });

  test("a version other than the one that was previewed is stale", async () => {
    const draft = await Draft.published("a");
    await draft.publish();
    expect(await refusalOf(draft.into(await TestTree.of(), { version: 1 }))).toMatchObject({ code: "stale" });
  });
});

describe("an update", () => {
  test("keeps the user's renames, moves and deletions, and brings the other fields of the same tags", async () => {
    const { draft, user } = await adopted("a", "b", "c > gone", "d");
    await rename(user, "a", "mine");
    await user.move("b", "c");
    await remove(user, "gone");
    await draft.run({ type: "updateTag", id: await draft.id("a"), name: "theirs", description: "New words" });
    await rename(draft, "b", "B2");
    await draft.move("B2", "d");
    await draft.grow("c > gone > inside");
    const { kept } = await draft.update(user);
    expect([await user.sketch(), (await findTag(user, "mine")).description]).toEqual([
      "mine c(B2) d",
      "New words",
    ]);
    expect(kept.map((path) => path.join("/")).sort()).toEqual(["c/B2", "c/gone/inside", "mine"]);
  });

  test("brings a colour, unless the user has chosen one", async () => {
    const { draft, user } = await adopted("a", "b");
    await user.run({ type: "updateTag", id: await user.id("b"), color: "blue" });
    for (const id of await draft.ids("a", "b")) await draft.run({ type: "updateTag", id, color: "red" });
    expect((await draft.update(user)).edited).toEqual([["a"]]);
    expect((await selectRows(user, "tags")).map((tag) => tag.name + tag.color).sort()).toEqual([
      "ared",
      "bblue",
    ]);
  });

  test("merges synonyms one by one", async () => {
    const draft = await Draft.published("a");
    const edit = async (tree: TestTree, add: string[], remove: string[]) =>
      tree.run({ type: "editSynonyms", id: await tree.id("a"), add, remove });
    const user = await TestTree.of();
    await edit(draft, ["p", "q", "r"], []);
    await draft.update(user);
    await edit(user, ["mine"], ["p"]);
    await edit(draft, ["theirs"], ["q"]);
    await draft.update(user);
    expect((await findTag(user, "a")).synonyms).toEqual(["r", "mine", "theirs"]);
  });

  test("takes a new order unless the user has their own, and compares sequences, not keys", async () => {
    const { draft, user } = await adopted("p > a", "p > b", "p > c", "q > x", "q > y", "q > z");
    await user.move("a", undefined, "last");
    await user.move("a", undefined, "first");
    await user.grow("p > own");
    await user.move("x", undefined, "down");
    await draft.move("c", undefined, "first");
    await draft.move("z", undefined, "first");
    await draft.update(user);
    expect(await user.sketch()).toBe("p(c a b own) q(y x z)");
  });

  test("leaves a removed tag, as the user's own, where its branch holds their items or tags", async () => {
    const { draft, user } = await adopted("used > inner", "used > idle", "grown", "idle too", "stays");
    await user.addItem("item", ["inner"]);
    await user.grow("grown > own");
    await remove(draft, "used", "grown", "idle too");
    expect(await draft.update(user)).toMatchObject({ removed: [["used", "idle"], ["idle too"]] });
    expect(await user.sketch()).toBe("used(inner) grown(own) stays");
    expect(
      (await selectRows(user, "tags")).filter((tag) => tag.origins.length > 0).map((tag) => tag.name),
    ).toEqual(["stays"]);
  });

  test("skips a step that would clash or make a cycle, and lists it", async () => {
    const { draft, user } = await adopted("a", "b", "c");
    await user.move("b", "a");
    await user.grow("taken");
    await draft.move("a", "b");
    await rename(draft, "c", "taken");
    expect((await draft.update(user)).kept).toEqual([["a"], ["c"]]);
    expect(await user.sketch()).toBe("a(b) c taken");
  });

  test("follows a tag that the user merged into one of their own", async () => {
    const { draft, user } = await adopted("a");
    await user.grow("mine");
    await user.merge("a", "mine");
    await draft.grow("a > new");
    await draft.update(user);
    expect(await user.sketch()).toBe("mine(new)");
  });

  test("goes to the user's own tag, not to a copy from an older export", async () => {
    const { draft, user } = await adopted("a");
    const file = await user.export("json");
    await rename(user, "a", "mine");
    await user.import(file);
    await draft.grow("a > new");
    await draft.update(user);
    expect(await user.sketch()).toBe("mine(new) a");
  });

  test("works on a JSON export of an adoption, in another account", async () => {
    const { draft, user } = await adopted("a > b");
    const other = await TestTree.of();
    await other.import(await user.export("json"));
    await rename(draft, "a", "renamed");
    await draft.update(other);
    expect(await other.sketch()).toBe("renamed(b)");
  });
});

describe("what was the user's", () => {
  const edit = async (tree: TestTree, name: string, fields: Omit<Intent<"updateTag">, "id">) =>
    tree.run({ type: "updateTag", id: await tree.id(name), ...fields });
  async function describePython(tree: TestTree, ...synonyms: string[]) {
    await edit(tree, "python", {
      synonyms,
      description: "A language",
      kind: "language",
      alsoUnder: await tree.ids("web"),
    });
  }

  test.each(["before adopting", "after adopting"])(
    "stays when the ontology, having had it too, drops it: given %s",
    async (when) => {
      const [draft, user] = [await Draft.published("python", "web"), await TestTree.of("python", "web")];
      if (when === "after adopting") await draft.into(user);
      await describePython(user, "py");
      await describePython(draft, "PY", "theirs");
      await draft.update(user);
      const elsewhere = await TestTree.of();
      await elsewhere.import(await user.export("json"));
      await edit(draft, "python", { synonyms: [], description: "", kind: null, alsoUnder: [] });
      await draft.publish();
      for (const tree of [user, elsewhere]) {
        await draft.into(tree);
        expect([await tree.sketch(), await findTag(tree, "python")]).toMatchObject([
          "python^web web",
          { synonyms: ["py"], description: "A language", kind: "language" },
        ]);
      }
    },
  );

  test.each([
    ["py", "python"],
    ["python", "snake"],
  ])("stays after %s is merged into %s", async (loser, survivor) => {
    const [draft, user] = [await Draft.published("python"), await TestTree.of("py", "snake")];
    await edit(user, "snake", { synonyms: ["py"] });
    await edit(draft, "python", { synonyms: ["py"] });
    await draft.update(user);
    await user.merge(loser, survivor);
    await edit(draft, "python", { synonyms: [] });
    await draft.update(user);
    expect((await findTag(user, survivor)).synonyms).toContain("py");
  });

  test("includes a removed tag that holds an item through a link, at either end of it", async () => {
    const draft = await Draft.published("code > languages", "ruby > rails", "idle", "gem");
    for (const tag of ["ruby", "idle"]) await draft.link(tag, "languages");
    await draft.link("gem", "ruby");
    const user = await TestTree.of();
    await draft.update(user);
    await user.addItem("item", ["rails"]);
    await user.addItem("other", ["gem"]);
    await remove(draft, "code", "gem");
    expect(await draft.update(user)).toMatchObject({
      removed: [],
      kept: [["code"], ["code", "languages"], ["gem"]],
    });
    expect(await user.sketch()).toBe("code(languages) ruby^languages(rails) idle gem^ruby");
  });

  test.each<[string, (user: TestTree) => Promise<unknown>, string]>([
    ["merged", (user) => user.merge("Work", "Job"), "Life Job(a new)"],
    [
      "emptied and merged",
      (user) => user.move("a", null).then(() => user.merge("Work", "Job")),
      "Life Job(new) a",
    ],
    [
      "deleted",
      async (user) => user.run({ type: "deleteTags", ids: await user.ids("Work"), children: "promote" }),
      "Life(a new) Job",
    ],
  ])("includes where an ontology stands, after the tag above it is %s", async (_, change, expected) => {
    const [draft, user] = [await Draft.published("a"), await TestTree.of("Life > Work", "Job")];
    await draft.into(user, { parentId: await user.id("Work") });
    await change(user);
    await draft.grow("new");
    await draft.update(user);
    expect(await user.sketch()).toBe(expected);
  });
});

describe("a draft", () => {
  test("that a newer file replaces keeps identities, by source id and else by path", async () => {
    const draft = await Draft.published();
    await draft.import(
      "1 - Animals\n2 - Animals > Dogs\nAnimals > Dogs > Puppies\n3 - Plants\n4 - Gone",
      {},
      true,
    );
    await draft.publish();
    await draft.import(
      "1 - Fauna\n3 - Plants\n2 - Plants > Dogs\nPlants > Dogs > Puppies\n5 - New",
      {},
      true,
    );
    expect(await review(draft)).toMatchObject({
      added: [["New"]],
      renamed: [["Fauna"]],
      moved: [["Plants", "Dogs"]],
      removed: [["Gone"]],
      edited: [],
    });
  });

  test("keeps its identities through its own SKOS export, edited elsewhere", async () => {
    const draft = await Draft.published("before > inner");
    const turtle = await draft.export("skos");
    await draft.import(turtle.replace('"before"', '"after"'), {}, true);
    expect(await review(draft)).toMatchObject({ added: [], renamed: [["after"]], removed: [] });
  });

  test("that requires descriptions lists the tags without one", async () => {
    const draft = await Draft.published("a > b");
    await db.transaction((tx) => updateOntology(tx, draft.treeId, { requireDescriptions: true }));
    await draft.run({ type: "updateTag", id: await draft.id("a"), description: "Words" });
    expect(await refusalOf(draft.publish())).toMatchObject({ code: "invalid", paths: [["a", "b"]] });
  });
});
