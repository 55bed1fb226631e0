import { describe, expect, test } from "vitest";
import { newId } from "@/lib/model/rows";
import { statementsOf } from "@/lib/server/db/testing/database";
import { children, findTag, getTag } from "@/lib/server/tags/queries";
import { refusalOf, TestTree } from "@/lib/server/testing/test-tree";

const chain = (length: number, prefix = "n") =>
  Array.from({ length }, (_, index) => prefix + index).join(" > ");

describe("order", () => {
  test("a goes after b", async () => {
    const tree = await TestTree.of("a", "b", "c");
    await tree.move("a", undefined, { after: await tree.id("b") });
    expect(await tree.sketch()).toBe("b a c");
  });

  test("a tag nests under its next sibling", async () => {
    const tree = await TestTree.of("a", "b", "c");
    await tree.move("a", "b");
    expect(await tree.sketch()).toBe("b(a) c");
  });

  test("a move from place 2 to another parent's place 2 leaves both lists without holes", async () => {
    const tree = await TestTree.of("p > a", "p > b", "p > c", "q > x", "q > y");
    await tree.move("b", "q", 2);
    const places = async (parent: string) =>
      (await children(tree, await tree.id(parent))).map((tag) => tag.name + tag.position);
    expect([await places("p"), await places("q")]).toEqual([
      ["a1", "c2"],
      ["x1", "b2", "y3"],
    ]);
  });

  test("several tags keep their order, and one inside another travels with it", async () => {
    const tree = await TestTree.of("a > x", "b", "c", "d");
    await tree.move(["c", "x", "a"], "d");
    expect(await tree.sketch()).toBe("b d(a(x) c)");
  });

  test("children sort in natural order", async () => {
    const tree = await TestTree.of("v10", "V9", "é", "f", "v1");
    await tree.run({ type: "sortChildren", parentId: null });
    expect(await tree.sketch()).toBe("é f v1 V9 v10");
  });

  test("an anchor under another parent is invalid", async () => {
    const tree = await TestTree.of("a", "b > c");
    expect(await refusalOf(tree.move("a", null, { after: await tree.id("c") }))).toMatchObject({
      code: "invalid",
    });
  });
});

describe("a drop", () => {
  const writesToTags = (statements: string[]) =>
    statements.filter((text) => /(update|insert into|delete from) "?tags/i.test(text));
  const rowVersions = async (tree: TestTree) =>
    (await tree.db.$client`select id || ' ' || xmin as version from tags where tree_id = ${tree.treeId}`).map(
      (row) => row.version,
    );

  async function drop(tree: TestTree, ids: string[], parentId: string, after: string) {
    const before = new Set(await rowVersions(tree));
    const statements = await statementsOf(() =>
      tree.run({ type: "moveTags", ids, parentId, place: { after } }),
    );
    expect(writesToTags(statements)).toEqual([expect.stringMatching(/^update "tags" set/)]);
    return {
      statements: statements.length,
      rows: (await rowVersions(tree)).filter((version) => !before.has(version)).length,
    };
  }

  test("is one UPDATE of one row, whatever the size of the branch or the number of siblings", async () => {
    const costs = [];
    for (const size of [2, 2000]) {
      const tree = await TestTree.of();
      await tree.import(
        Array.from({ length: size }, (_, n) => `from > branch > inner${n}\nto > sibling${n}`).join("\n"),
      );
      const [branch, to, anchor] = await tree.ids("branch", "to", `sibling${size / 2 - 1}`);
      costs.push(await drop(tree, [branch!], to!, anchor!));
      expect(await getTag(tree, branch!)).toMatchObject({ position: size / 2 + 1, descendantCount: size });
    }
    expect(costs[0]!.rows).toBe(1);
    expect(costs[1]).toEqual(costs[0]);
  });

  test("of several tags is one UPDATE of those rows", async () => {
    const tree = await TestTree.of("a", "b > c", "d", "to > x");
    expect(
      await drop(tree, await tree.ids("a", "c", "d"), await tree.id("to"), await tree.id("x")),
    ).toMatchObject({ rows: 3 });
  });

  test("that re-keys its neighbours is still one UPDATE", async () => {
    const tree = await TestTree.of("p > first", "p > a", "p > b", "p > last");
    const [parent, first, ...pair] = await tree.ids("p", "first", "b", "a");
    const rows = new Set<number>();
    for (let n = 0; n < 400; n++) rows.add((await drop(tree, [pair[n % 2]!], parent!, first!)).rows);
    // The re-key gives `first` and `last` the keys that they had, so it writes the two between.
    expect([...rows]).toEqual([1, 2]);
    expect(await tree.sketch()).toBe("p(first a b last)");
  });
});

describe("cycles", () => {
  test("a tag cannot move into its own grandchild", async () => {
    const tree = await TestTree.of("a > b > c");
    expect(await refusalOf(tree.move("a", "c"))).toEqual({
      code: "cycle",
      detail: "“a” cannot go under “c”, which is inside it.",
    });
    expect(await tree.sketch()).toBe("a(b(c))");
  });

  test("a parent cannot be also under its child", async () => {
    const tree = await TestTree.of("A > B");
    expect(await refusalOf(tree.link("A", "B"))).toMatchObject({ code: "cycle" });
  });

  test("a move and a merge cannot close a cycle through a link", async () => {
    const tree = await TestTree.of("a", "b > c");
    await tree.link("b", "a");
    expect(await refusalOf(tree.move("a", "c"))).toMatchObject({ code: "cycle" });
    expect(await refusalOf(tree.merge("a", "c"))).toMatchObject({ code: "cycle" });
  });

  test("two tags can each be under the same two parents", async () => {
    const tree = await TestTree.of("A > B", "A > C", "D");
    await tree.link("B", "D");
    await tree.link("C", "D");
    expect(await tree.sketch()).toBe("A(B^D C^D) D");
  });

  test("the check ends on a ladder of diamonds with 2^49 paths", async () => {
    const tree = await TestTree.of(chain(50, "l"), chain(50, "r"));
    for (let n = 1; n < 50; n++) {
      await tree.link(`l${n}`, `r${n - 1}`);
      await tree.link(`r${n}`, `l${n - 1}`);
    }
    await tree.addItem("deep", ["l49"]);
    expect(await refusalOf(tree.link("r0", "l49"))).toMatchObject({ code: "cycle" });
    expect(await tree.titles("#r0")).toEqual(["deep"]);
  });
});

describe("names", () => {
  test("a clash on a move names the merge that would settle it", async () => {
    const tree = await TestTree.of("a > Other", "b > other");
    const [id, into] = await tree.ids("a > Other", "b > other");
    expect(await refusalOf(tree.move("a > Other", "b"))).toMatchObject({
      code: "name_taken",
      merge: { id, into },
    });
  });

  test("a path that starts at a root wins", async () => {
    const tree = await TestTree.of("a > b > c", "b > c");
    expect((await findTag(tree, "b > c")).path).toEqual(["b", "c"]);
    expect((await findTag(tree, "b")).path).toEqual(["b"]);
    expect(await refusalOf(findTag(tree, "c"))).toMatchObject({
      code: "ambiguous",
      paths: [
        ["a", "b", "c"],
        ["b", "c"],
      ],
    });
  });

  test("text means a name, then a synonym, then a dotted path", async () => {
    const tree = await TestTree.of("site > building", "x > Node.js", "x > JavaScript > React", "y > es");
    await tree.run({ type: "editSynonyms", id: await tree.id("JavaScript"), add: ["js", "es"] });
    const paths = await Promise.all(
      ["JS", "es", "node.js", "site.building", "x > js > react"].map((text) => findTag(tree, text)),
    );
    expect(paths.map((tag) => tag.path.join("/"))).toEqual([
      "x/JavaScript",
      "y/es",
      "x/Node.js",
      "site/building",
      "x/JavaScript/React",
    ]);
  });

  test("dots and slashes never create levels", async () => {
    const tree = await TestTree.of();
    await tree.addItem("item", ["a.b", "TCP/IP", "x > y"]);
    expect(await tree.sketch()).toBe("a.b TCP/IP x(y)");
  });

  test("renaming a tag to its synonym swaps the two", async () => {
    const tree = await TestTree.of("js");
    const id = await tree.id("js");
    await tree.run({ type: "editSynonyms", id, add: ["JavaScript", "ES"] });
    await tree.run({ type: "updateTag", id, name: "JavaScript" });
    expect(await getTag(tree, id)).toMatchObject({ name: "JavaScript", synonyms: ["js", "ES"] });
  });
});

describe("deleting", () => {
  test.each([
    ["delete", "p(a z)"],
    ["promote", "p(a x y z)"],
    ["orphan", "p(a z) x y"],
  ] as const)("with children=%s keeps the items", async (children, expected) => {
    const tree = await TestTree.of("p > a", "p > gone > x", "p > gone > y", "p > z");
    await tree.addItem("kept", ["gone"]);
    await tree.run({ type: "deleteTags", ids: await tree.ids("gone"), children });
    expect([await tree.sketch(), await tree.titles("is:untagged")]).toEqual([expected, ["kept"]]);
  });

  test("a parent needs a word on its children", async () => {
    const tree = await TestTree.of("a > b");
    expect(await refusalOf(tree.run({ type: "deleteTags", ids: await tree.ids("a") }))).toMatchObject({
      code: "has_children",
    });
  });
});

describe("merging", () => {
  test("hands on items, children, links and synonyms, and merges twins in turn", async () => {
    const tree = await TestTree.of("old > twin > x", "old > only", "new > Twin > y", "up", "down");
    await tree.link("old", "up");
    await tree.link("down", "old > twin");
    await tree.run({
      type: "updateTag",
      id: await tree.id("old"),
      synonyms: ["older"],
      description: "Words",
    });
    await tree.addItem("both", ["old", "new"]);
    await tree.addItem("inner", ["old > twin"]);
    await tree.merge("old", "new");
    expect(await tree.sketch()).toBe("new^up(Twin(y x) only) up down^Twin");
    expect(await findTag(tree, "older")).toMatchObject({
      name: "new",
      synonyms: ["old", "older"],
      description: "Words",
    });
    expect([await tree.titles("#=new"), await tree.titles("#=twin")]).toEqual([["both"], ["inner"]]);
  });

  test("into an ancestor works, and into a descendant is a cycle", async () => {
    const tree = await TestTree.of("a > b > c > d", "a > e");
    expect(await refusalOf(tree.merge("b", "d"))).toMatchObject({ code: "cycle" });
    await tree.link("c", "e");
    await tree.merge("c", "a");
    expect(await tree.sketch()).toBe("a(b e d)");
  });
});

describe("the depth limit", () => {
  test("holds for creating, moving and merging", async () => {
    const tree = await TestTree.of(chain(64), "a > b");
    const tooDeep = [
      tree.run({ type: "createTag", id: newId(), name: "x", parentId: await tree.id("n63") }),
      tree.move("a", "n62"),
      tree.merge("a", "n63"),
      tree.addItem("x", [chain(65)]),
    ];
    expect((await Promise.all(tooDeep.map(refusalOf))).map((problem) => problem.code)).toEqual(
      Array(4).fill("too_large"),
    );
    await tree.move("a", "n61");
    expect((await findTag(tree, "b")).depth).toBe(63);
  });
});
