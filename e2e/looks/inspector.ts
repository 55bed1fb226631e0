import type { BrowserContextOptions, Page } from "@playwright/test";
import axe from "axe-core";
import type { App } from "../support/app";
import { expect } from "../support/fixtures";

// The specs beside this visit every page, dialog, and empty or failed state, in light and dark.
// With TAGTREE_SCREENSHOTS set to a folder, they keep a picture of each.

const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

export const SCREENS: { name: string; options: BrowserContextOptions }[] = [
  { name: "desktop", options: { reducedMotion: "reduce" } },
  { name: "phone", options: { reducedMotion: "reduce", ...PHONE } },
];

async function violationsOn(page: Page, colorScheme: string) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  // The two schemes differ only in their colours.
  const only = colorScheme === "dark" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
  return page.evaluate(async (rules) => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({
      ...rules,
      resultTypes: ["violations"],
    });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }, only);
}

/** What a finger has to hit and is under 44 px. A link within a text is as tall as its line. */
const smallTargetsOn = (page: Page) =>
  page.evaluate(() =>
    [
      ...document.querySelectorAll(
        "button, a, input, select, textarea, summary, [role=menuitem], [role=option], [role=treeitem], [data-part]",
      ),
    ]
      .filter(
        (element) =>
          element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
          getComputedStyle(element).display !== "inline",
      )
      .filter((element) => {
        const { width, height } = (element.closest("label") ?? element).getBoundingClientRect();
        return Math.min(width, height) < 43.5 && width > 1;
      })
      .map((element) => element.outerHTML.slice(0, 160)),
  );

export function inspect(app: App, screen: (typeof SCREENS)[number]) {
  const { page } = app;
  const phone = screen.name === "phone";
  async function see(name: string, text: string | RegExp) {
    await expect(page.getByText(text).filter({ visible: true }).first()).toBeVisible();
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    for (const colorScheme of ["light", "dark"] as const) {
      const look = `${screen.name}-${colorScheme}-${name}`;
      await page.emulateMedia({ colorScheme });
      await page.waitForFunction(() =>
        document.getAnimations().every((animation) => animation.playState !== "running"),
      );
      if (process.env.TAGTREE_SCREENSHOTS)
        await page.screenshot({ path: `${process.env.TAGTREE_SCREENSHOTS}/${look}.png` });
      expect.soft(await violationsOn(page, colorScheme), look).toEqual([]);
    }
    if (phone) expect.soft(await smallTargetsOn(page), `${name} has small targets`).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), `${name} overflows`)
      .toBe(0);
  }
  return {
    phone,
    see,
    async seeAndClose(name: string, text: string | RegExp) {
      await see(name, text);
      await page.keyboard.press("Escape");
      await expect(page.locator("[role=dialog], [role=menu]")).toBeHidden();
    },
    async sidebar() {
      if (phone && !(await app.button("Close the sidebar").isVisible()))
        await app.button("Show tags").click();
    },
    async account(item: string) {
      await app.button("Account and more").click();
      await app.pick(item);
    },
  };
}
