import { readFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures";

test("tags are created at any place, and renamed in their rows", async ({ me, app }) => {
  const { keyboard } = app.page;
  const name = async (text: string) => {
    await app.tree.getByRole("textbox").fill(text);
    await keyboard.press("Enter");
  };
  await app.open();
  await app.button("Create your first tag").click();
  await name("a");
  await app.button("New tag").click();
  await name("z");
  await app.menu("a", "New tag below");
  await name("m");
  await keyboard.press("Shift+Enter");
  await name("inner");
  await app.expectRows("a m .inner z");

  await app.row("z").dblclick();
  await name("A");
  await expect(app.tree.getByRole("alert")).toHaveText(
    "There is already a tag named “a” at the top level. Merge them",
  );
  await name("  C#  <b> ");
  await keyboard.press("F2");
  await keyboard.type("never");
  await keyboard.press("Escape");
  await expect(app.tree).toBeFocused();
  await me.expectStored("a m(inner) C# <b>");
});

test("the row menu makes every move, and disables those that cannot apply", async ({ me, app }) => {
  await me.grow("p > a", "p > b", "p > c", "q");
  await app.openExpanded();
  const disabled = async (name: string) => {
    await app.row(name).click({ button: "right" });
    const labels = await app.page
      .getByRole("menuitem", { disabled: true, name: /^(Move (up|down|to \w+)|Indent|Outdent|Make root)$/ })
      .locator("span.grow")
      .allTextContents();
    await app.page.keyboard.press("Escape");
    return labels;
  };
  expect(await disabled("a")).toEqual(["Move up", "Move to top", "Indent"]);
  expect(await disabled("q")).toEqual(["Move down", "Move to bottom", "Outdent", "Make root"]);

  for (const [name, item, rows] of [
    ["a", "Move down", "p .b .a .c q"],
    ["c", "Move up", "p .b .c .a q"],
    ["a", "Move to top", "p .a .b .c q"],
    ["a", "Move to bottom", "p .b .c .a q"],
    ["p", "Sort children by name", "p .a .b .c q"],
    ["b", "Indent", "p .a ..b .c q"],
    ["b", "Outdent", "p .a .b .c q"],
    ["c", "Make root", "p .a .b q c"],
    ["p", "Move children up a level", "p a b q c"],
    ["a", "Indent", "p .a b q c"],
    ["p", "Make children roots", "p b q c a"],
  ] as const) {
    await app.menu(name, item);
    await app.expectRows(rows);
  }
  await me.expectStored("p b q c a");
});

test("the tree follows the ARIA pattern, and selects, moves and deletes by keyboard", async ({ me, app }) => {
  await me.grow("apple > core", "apple > skin", "banana", "cherry", "date");
  await app.open();
  const press = async (...keys: string[]) => {
    for (const key of keys) await app.page.keyboard.press(key);
  };
  const expectCursor = async (name: string) =>
    expect(app.tree).toHaveAttribute("aria-activedescendant", (await app.row(name).getAttribute("id"))!);

  await press("Alt+t", "ArrowRight", "ArrowRight", "ArrowDown");
  await expectCursor("skin");
  for (const [name, value] of Object.entries({ level: "2", posinset: "2", setsize: "2" }))
    await expect(app.row("skin")).toHaveAttribute(`aria-${name}`, value);
  await press("ArrowLeft", "ArrowLeft");
  await expect(app.row("apple")).toHaveAttribute("aria-expanded", "false");
  await press("c");
  await expectCursor("cherry");
  await press("Shift+ArrowDown", "Alt+ArrowUp");
  await app.expectRows("apple cherry date banana");
  await press("Shift+F10");
  await expect(app.page.getByRole("menu")).toContainText("2 tags selected");
  await press("Escape", "Delete");
  await me.expectStored("apple(core skin) banana");
});

test("Space and Backspace belong to a name that is being typed, and Ctrl+A under a filter takes only the matches", async ({
  me,
  app,
}) => {
  await me.grow("Home Office", "Home Garden > soil", "other > soap");
  await app.open();
  await app.tree.focus();
  await Promise.all([..."home gx", "Backspace", "a", "Enter"].map((key) => app.page.keyboard.down(key)));
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText("Home Garden");
  await app.field("Filter tags").fill("so");
  for (const key of ["Control+a", "Delete"]) await app.tree.press(key);
  await me.expectStored("Home Office Home Garden other");
});

test("a tag 40 levels deep is scrolled into sight, name and all", async ({ me, app }) => {
  await me.grow(Array.from({ length: 40 }, (_, n) => `level${n}`).join(" > "));
  await app.open(`/?tag=${await me.id("level39")}`);
  await expect(app.row("level39").getByText("level39")).toBeInViewport({ ratio: 1 });
});

test("a click on an open parent's label chooses it and leaves it open, and Back returns", async ({
  me,
  app,
}) => {
  await me.grow("a > b");
  await app.openExpanded();
  let loads = 0;
  app.page.on("request", (request) => void (/snapshot|_rsc/.test(request.url()) && loads++));
  await app.choose("b");
  await app.choose("a");
  await app.expectRows("a .b");
  await app.page.goBack();
  await expect(app.row("b")).toHaveAttribute("aria-selected", "true");
  expect(loads).toBe(0);
});

test("the filter shows each match once, by name or synonym", async ({ me, app }) => {
  await me.grow("Insurance > Health insurance", "Insurance > Claims", "Cars");
  await me.api(`PATCH /tags/${await me.id("Health insurance")}`, {
    alsoUnder: [await me.id("Cars")],
    synonyms: ["medical"],
  });
  await app.open();
  await app.field("Filter tags").fill("insurance");
  await app.expectRows("Insurance .Health insurance");
  await app.field("Filter tags").fill("MEDI");
  await expect(app.row("Health insurance")).toContainText("medical");
  await app.field("Filter tags").press("Escape");
  await app.expectRows("Insurance Cars");
});

test("deleting a parent asks what becomes of its children", async ({ me, app }) => {
  await me.grow("p > gone > x", "p > z");
  await app.openExpanded();
  for (const [choice, expected] of [
    ["move up into its place", "p(x z)"],
    ["make its children roots", "p(z) x"],
    ["the whole branch", "p(z)"],
  ] as const) {
    await app.menu("gone", "Delete…");
    await app.dialog.getByLabel(choice).check();
    await app.button("Delete", app.dialog).click();
    await me.expectStored(expected);
    await app.button("Undo", app.toast("Deleted “gone”")).click();
    await me.expectStored("p(gone(x) z)");
  }
});

test("the panel edits a description, a kind, synonyms and also-under links", async ({ me, app }) => {
  await me.grow("js", "web");
  await app.open();
  await app.choose("js");
  await app.field("Description").fill("The language\nof browsers");
  await app.field("Represents").fill("language");
  await app.field("Add a synonym").fill("JavaScript, ES");
  await app.field("Add a synonym").press("Enter");
  await app.button("Make JavaScript the name").click();
  await app.button("Remove ES").click();
  await app.button("Also under…").click();
  await app.page.getByRole("option", { name: "web" }).click();
  await me.expectStored("JavaScript^web web");
  expect(await me.api("GET /tags/find?q=js")).toMatchObject({
    description: "The language\nof browsers",
    kind: "language",
    synonyms: ["js"],
  });
  await app.button("Remove web").click();
  await me.expectStored("JavaScript web");
});

test("a synonym that is another tag's name offers a merge", async ({ me, app }) => {
  await me.grow("rabbit");
  await me.api("POST /items", { title: "Carrots", tags: ["bunny"] });
  await app.open();
  await app.choose("rabbit");
  await app.field("Add a synonym").fill("bunny");
  await app.field("Add a synonym").press("Enter");
  await app.button("Merge them", app.panel).click();
  await expect(app.items).toHaveText(["Carrots"]);
  await me.expectStored("rabbit");
});

test("a picker tells namesakes apart by path, and the page follows a merge", async ({ me, app }) => {
  await me.grow("Purchase > Other", "Articles > Other", "misc");
  await app.open();
  await app.choose("misc");
  await app.button("Merge into…").click();
  await app.page.keyboard.type("oth");
  await expect(app.dialog.getByRole("option")).toHaveText(["Other Purchase", "Other Articles"]);
  await app.page.keyboard.press("ArrowDown");
  await app.page.keyboard.press("Enter");
  await expect(app.page.getByRole("navigation", { name: "Path" })).toHaveText("Articles");
  await expect(app.panel).toContainText("misc");
});

test("the history says what each change did, and asks before undoing a script's", async ({ me, app }) => {
  await me.grow("a", "b");
  await app.open();
  await app.menu("b", "Indent");
  await app.button("History").click();
  await expect(app.dialog.getByRole("listitem")).toContainText([
    "Moved “b” under “a”",
    "Created “b”by a script",
    "Created “a”",
  ]);
  await app.button("Undo", app.dialog).click();
  await expect(app.dialog.getByRole("listitem").first()).toContainText("undone");
  await app.button("Undo", app.dialog).click();
  await expect(app.dialog).toContainText("Undo what a script did?");
  await me.expectStored("a b");
  await app.button("Undo", app.dialog).click();
  await me.expectStored("a");
});

test("the palette jumps to a tag or runs an action, and ? lists the shortcuts", async ({ me, app }) => {
  await me.grow("a > b > deep");
  await app.open();
  const jump = async (text: string) => {
    await app.page.keyboard.press("ControlOrMeta+k");
    await app.dialog.getByRole("combobox").fill(text);
    await app.page.keyboard.press("Enter");
    await expect(app.dialog).toBeHidden();
  };
  await jump("eep");
  await expect(app.row("deep")).toHaveAttribute("aria-selected", "true");
  await expect(app.panel).toBeVisible();
  await jump("make root");
  await me.expectStored("a(b) deep");
  await app.page.keyboard.press("?");
  await expect(app.dialog).toContainText("Keyboard shortcuts");
});

test("the map draws a branch with its links, limits its depth, pans, zooms and is saved", async ({
  me,
  app,
}) => {
  await me.api(
    "POST /import?format=paths",
    ["web", "top > <script>", ...Array.from({ length: 200 }, (_, n) => `top > wide > leaf ${n}`)].join("\n"),
  );
  await me.api(`PATCH /tags/${await me.id("wide")}`, { alsoUnder: [await me.id("web")] });
  await app.open();
  await app.choose("top");
  await app.button("Map").click();
  const map = app.page.getByRole("img", { name: /^A map/ });
  await expect(map.locator("text")).toHaveText(["top", "<script>", "wide", "+200", "web"]);
  await expect(map.locator("path[stroke-dasharray]")).toHaveCount(1);

  const node = async () => (await map.locator("rect").first().boundingBox())!;
  const before = await node();
  await app.page.mouse.move(400, 700);
  await app.page.mouse.down();
  await app.page.mouse.move(450, 650);
  await app.page.mouse.up();
  await expect.poll(async () => Math.round((await node()).x - before.x)).toBe(50);
  await app.page.mouse.wheel(0, -200);
  await expect.poll(async () => (await node()).width).toBeGreaterThan(before.width);

  await app.field("Levels").selectOption("2");
  const [download] = await Promise.all([
    app.page.waitForEvent("download"),
    app.button("Save as SVG").click(),
  ]);
  const file = await readFile(await download.path(), "utf8");
  const texts = await app.page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    file,
  );
  expect([download.suggestedFilename(), texts.length, texts[1], file.includes("var(")]).toEqual([
    "top.svg",
    204,
    "<script>",
    false,
  ]);
});

test("a tag's colour shows on the rows and chips of its branch, and follows a move", async ({ me, app }) => {
  await me.grow("a > b", "c");
  await me.api("POST /items", { title: "Item", tags: ["b"] });
  await app.openExpanded();
  await app.choose("a");
  await app.field("teal").check();
  const colored = app.page.getByRole("main").or(app.tree).locator("[data-color=teal]");
  await expect(colored).toHaveCount(4);
  await app.button("All items").click();
  await app.drag("b", "into", "c");
  await expect(colored).toHaveCount(1);
  await app.button("Star: Item").click();
  await app.expectSaved();
  expect([await me.api("GET /tags/find?q=a"), await me.api("GET /items")]).toMatchObject([
    { color: "teal" },
    { items: [{ starred: true }] },
  ]);
});
