import { expect, test } from "./support/fixtures";

test("a tag is reordered, nested under its next sibling, and taken out again", async ({ me, app }) => {
  await me.grow("a", "b", "c");
  await app.open();
  await app.drag("a", "below", "b");
  await app.expectRows("b a c");
  await app.drag("a", "into", "c");
  await app.expectRows("b c .a");
  await app.drag("a", "above", "b");
  await app.expectRows("a b c");
  await app.expectSaved();
  expect((await me.api("GET /history")).changes).toHaveLength(6);
  await me.expectStored("a b c");
});

test("sideways movement chooses the depth", async ({ me, app }) => {
  await me.grow("a > b > c", "d", "x");
  await app.openExpanded();
  await app.lift("x");
  for (const depth of [0, 1, 2, 3]) {
    await app.hover("above", "d", depth * 25);
    await expect(app.page.getByTestId("landing")).toHaveAttribute("data-depth", `${depth}`);
  }
  await app.hover("above", "d", 25);
  await app.release();
  await me.expectStored("a(b(c) x) d");
  await app.drag("x", "into", "x", -30);
  await me.expectStored("a(b(c)) x d");
});

test("a reorder at depth three outlives a reload, and so do the open branches", async ({ me, app }) => {
  await me.grow("a > b > c > x", "a > b > c > y");
  await app.openExpanded();
  await app.drag("y", "above", "x");
  await app.expectSaved();
  await app.page.reload();
  await app.expectRows("a .b ..c ...y ...x");
});

test("a drop into a tag's own grandchild looks blocked, says why, and changes nothing", async ({
  me,
  app,
}) => {
  await me.grow("a > b > c");
  await app.openExpanded();
  await app.lift("a");
  await app.hover("into", "c");
  await expect(app.page.getByTestId("landing")).toHaveAttribute("data-blocked", "true");
  await expect(app.cargo).toContainText("“a” cannot go under “c”, which is inside it.");
  await app.release();
  await expect(app.toast("which is inside it")).toBeVisible();
  await app.expectRows("a .b ..c");
  expect(
    (await me.try("POST /tags/move", { ids: [await me.id("a")], parentId: await me.id("c") })).body.code,
  ).toBe("cycle");
  await me.expectStored("a(b(c))");
});

test("a drop that clashes by name offers the merge", async ({ me, app }) => {
  await me.grow("a > Other > x", "b > other > y");
  await app.openExpanded();
  await app.drag("Other", "into", "b");
  await app.button("Merge them", app.toast("There is already a tag named “other” under “b”")).click();
  await me.expectStored("a b(other(y x))");
});

test("a closed row opens under a resting drag, and Escape or leaving the tree cancels", async ({
  me,
  app,
}) => {
  await me.grow("a > b", "x");
  await app.open();
  await app.lift("x");
  await app.hover("into", "a");
  await app.expectRows("a .b x");
  await app.page.keyboard.press("Escape");
  await app.release();
  await app.lift("x");
  await app.page.mouse.move(700, 240, { steps: 3 });
  await app.release();
  await app.expectRows("a .b x");
  await expect(app.status).toHaveText("Saved");
});

test("row 300 reaches the top by scrolling, and by “Move to…”", async ({ me, app }) => {
  await me.api("POST /import?format=paths", Array.from({ length: 300 }, (_, n) => `row ${n + 1}`).join("\n"));
  const firstTwo = async () =>
    (await me.api("GET /tags")).tags.slice(0, 2).map((tag: { name: string }) => tag.name);
  await app.open();
  await app.tree.press("End");
  await app.lift("row 300");
  const box = (await app.tree.boundingBox())!;
  await app.page.mouse.move(box.x + box.width / 2, box.y + 2, { steps: 8 });
  await expect(app.cargo).toContainText("First, at the top level", { timeout: 40_000 });
  await app.release();
  await expect.poll(firstTwo).toEqual(["row 300", "row 1"]);

  await app.tree.press("End");
  await app.menu("row 299", "Move to…");
  await app.page.getByLabel("Put first, not last").check();
  await app.page.getByRole("option", { name: "Top level" }).click();
  await expect.poll(firstTwo).toEqual(["row 299", "row 300"]);
  await expect(app.row("row 299")).toBeInViewport();
});

test("a selection travels together, in its order, and a row outside it travels alone", async ({
  me,
  app,
}) => {
  await me.grow("a > inner", "b", "c", "d", "target");
  await app.openExpanded();
  await app.choose("b");
  for (const name of ["inner", "a"]) await app.row(name).click({ modifiers: ["ControlOrMeta"] });
  await app.drag("c", "into", "target");
  await me.expectStored("a(inner) b d target(c)");
  await app.lift("b");
  await expect(app.cargo).toContainText("2 tags3");
  await app.hover("below", "c", 25);
  await app.hover("above", "c");
  await app.release();
  await me.expectStored("d target(a(inner) b c)");
});

test("a drop with Alt held puts a tag also under another, as a link row that leads home", async ({
  me,
  app,
}) => {
  await me.grow("languages > js", "web");
  await app.openExpanded();
  await app.lift("js");
  await app.hover("into", "web");
  await app.page.keyboard.down("Alt");
  await expect(app.cargo).toContainText("Also under “web”");
  await app.release();
  await app.page.keyboard.up("Alt");
  await me.expectStored("languages(js^web) web");
  await app.row("languages").locator("[data-part=toggle]").click();
  await app.expectRows("languages web .js");
  await app.row("js").click();
  await app.expectRows("languages .js web .js");
  await expect(app.row("js").first()).toHaveAttribute("aria-selected", "true");
  await app.row("js").last().click({ button: "right" });
  await app.pick("Remove from “web”");
  await me.expectStored("languages(js) web");
});

test("Ctrl+Z takes back an accidental drag, also after a reload", async ({ me, app }) => {
  await me.grow("p > a", "p > b", "p > c", "q");
  await app.openExpanded();
  await app.drag("b", "into", "q");
  await app.page.keyboard.press("ControlOrMeta+z");
  await app.expectRows("p .a .b .c q");
  await app.expectSaved();
  await app.open();
  await app.page.keyboard.press("ControlOrMeta+Shift+z");
  await app.expectRows("p .a .c q .b");
  await app.button("Undo", app.toast("Redone: Moved “b” under “q”")).click();
  await me.expectStored("p(a b c) q");
});

test("the keyboard picks a tag up, carries it and announces each place", async ({ me, app }) => {
  await me.grow("a", "b > x", "c");
  await app.openExpanded();
  const announced = app.page.locator("#announcer");
  await app.tree.focus();
  for (const key of ["Space", "ArrowDown", "ArrowDown"]) await app.page.keyboard.press(key);
  await expect(announced).toHaveText("After “b”, at the top level.");
  await app.page.keyboard.press("ArrowRight");
  await expect(announced).toHaveText("After “x”, in “b”.");
  await app.page.keyboard.press("Space");
  await expect(announced).toHaveText("a is now 2 of 2 under “b”.");
  for (const key of ["Space", "Home", "Escape"]) await app.page.keyboard.press(key);
  await expect(announced).toHaveText("Move cancelled.");
  await me.expectStored("b(x a) c");
});

test("on a phone, a resting touch drags and a quick one scrolls", async ({ me, visitor }) => {
  await me.api("POST /import?format=paths", Array.from({ length: 40 }, (_, n) => `t${n}`).join("\n"));
  const app = await visitor(me, { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
  await app.open();
  await app.button("Show tags").tap();
  const screen = await app.page.context().newCDPSession(app.page);
  async function touch(type: "touchStart" | "touchMove", name: string) {
    const box = (await app.row(name).boundingBox())!;
    await screen.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [{ x: 120, y: box.y + box.height / 2 }],
    });
  }
  const lift = () => screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });

  await touch("touchStart", "t1");
  await expect(app.cargo).toBeVisible();
  for (const name of ["t2", "t3"]) await touch("touchMove", name);
  await expect(app.cargo).toContainText("Last, in “t3”");
  await lift();
  await expect.poll(() => app.rows()).toMatch(/^t0 t2 t3 \.t1 t4/);

  const swipe = [600, 560, 500, 440, 380].map((y, step) =>
    screen.send("Input.dispatchTouchEvent", {
      type: step === 0 ? "touchStart" : "touchMove",
      touchPoints: [{ x: 120, y }],
    }),
  );
  await Promise.all(swipe);
  await lift();
  await expect.poll(() => app.tree.evaluate((tree) => tree.scrollTop)).toBeGreaterThan(100);
  await app.expectSaved();
  expect((await me.api("GET /history")).changes).toHaveLength(2);
});
