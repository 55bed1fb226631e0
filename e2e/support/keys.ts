import { expect, type Locator } from "@playwright/test";
import type { App } from "./app";

const MOST_PRESSES = 60;

/** A user with no pointer. Nothing here clicks or sets the focus. */
export class Keys {
  constructor(private readonly app: App) {}

  async press(...chords: string[]) {
    for (const chord of chords) await this.app.page.keyboard.press(chord);
  }

  /** Types, then presses. */
  async type(text: string, ...chords: string[]) {
    await this.app.page.keyboard.type(text);
    await this.press(...chords);
  }

  /** Presses a key until the target has the focus: Tab or Shift+Tab, whichever leads there, if none is given. */
  async reach(target: Locator, key?: string) {
    await expect(target).toBeEnabled();
    const way = () =>
      target.evaluate((element) => {
        const position = document.activeElement!.compareDocumentPosition(element);
        return position === 0 ? null : position & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
      });
    for (let presses = 0, next; presses < MOST_PRESSES && (next = await way()); presses++)
      await this.press(key ?? next);
    await expect(target).toBeFocused();
  }

  async use(target: string | Locator) {
    await this.reach(typeof target === "string" ? this.app.button(target) : target);
    await this.press("Enter");
  }

  async fill(label: string, text: string, ...chords: string[]) {
    await this.reach(this.app.field(label).and(this.app.page.locator("input, textarea")));
    await this.press("ControlOrMeta+a");
    await this.type(text, ...chords);
  }

  /** In the open menu. */
  async pick(name: string) {
    await this.reach(this.app.page.getByRole("menuitem", { name, exact: true }), "ArrowDown");
    await this.press("Enter");
  }

  /** In a dialog that asks for one of many things. */
  async choose(text: string) {
    await expect(this.app.dialog.getByRole("combobox")).toBeFocused();
    await this.type(text, "Enter");
  }

  async jump(text: string) {
    await this.press("Control+k");
    await this.choose(text);
  }

  /** Puts the tree's cursor on a row. */
  async goToTag(name: string) {
    await this.press("Alt+t", "Home");
    await this.type(name, "Escape");
    await expect(this.app.tree).toHaveAttribute(
      "aria-activedescendant",
      (await this.app.row(name).first().getAttribute("id"))!,
    );
  }
}
