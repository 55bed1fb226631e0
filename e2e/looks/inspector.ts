import AxeBuilder from "@axe-core/playwright";
import type { BrowserContextOptions } from "@playwright/test";
import type { App } from "../support/app";
import { expect } from "../support/fixtures";

// The specs beside this visit every page, dialog, and empty or failed state.
// With TAGTREE_SCREENSHOTS set to a folder, they keep a picture of each.

const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

export const LOOKS = [false, true].flatMap((phone) =>
  (["light", "dark"] as const).map((colorScheme) => ({
    name: phone ? `phone-${colorScheme}` : colorScheme,
    phone,
    options: { colorScheme, reducedMotion: "reduce", ...(phone && PHONE) } satisfies BrowserContextOptions,
  })),
);

export function inspect(app: App, { name: look, phone }: (typeof LOOKS)[number]) {
  const { page } = app;
  async function see(name: string, text: string | RegExp) {
    await expect(page.getByText(text).filter({ visible: true }).first()).toBeVisible();
    await page.waitForFunction(() =>
      document.getAnimations().every((animation) => animation.playState !== "running"),
    );
    if (process.env.TAGTREE_SCREENSHOTS)
      await page.screenshot({ path: `${process.env.TAGTREE_SCREENSHOTS}/${look}-${name}.png` });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect
      .soft(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
        name,
      )
      .toEqual([]);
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
