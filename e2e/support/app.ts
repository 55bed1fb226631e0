import { expect, type Locator, type Page } from "@playwright/test";
import { PASSWORD } from "./account";

type Zone = "above" | "into" | "below";

const HEIGHTS = { above: 0.1, into: 0.5, below: 0.9 };

/** The workspace, in the words of the manual. */
export class App {
  readonly tree: Locator;
  readonly dialog: Locator;
  readonly panel: Locator;
  readonly items: Locator;
  readonly status: Locator;
  readonly cargo: Locator;

  constructor(readonly page: Page) {
    this.tree = page.getByRole("tree");
    this.dialog = page.getByRole("dialog");
    this.panel = page.getByRole("complementary", { name: "Tag details" });
    this.items = page.getByRole("list", { name: "Items" }).getByRole("heading");
    this.status = page.getByTestId("save-status");
    this.cargo = page.getByTestId("cargo");
  }

  async open(path = "/") {
    await this.page.goto(path);
    await expect(this.status).toBeAttached();
  }

  async signIn(email: string) {
    await this.page.goto("/sign-in");
    await this.field("Email").fill(email);
    await this.field("Password").fill(PASSWORD);
    await this.button("Sign in").click();
    await expect(this.status).toBeAttached();
  }

  async openExpanded() {
    await this.open();
    await this.button("Expand all").click();
  }

  row(name: string) {
    return this.page.getByRole("treeitem").and(this.page.locator(`[data-name=${JSON.stringify(name)}]`));
  }

  button(name: string | RegExp, within: Locator | Page = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  field(label: string, within: Locator | Page = this.page) {
    return within.getByLabel(label, { exact: true });
  }

  toast(text: string | RegExp) {
    return this.page.locator("[data-sonner-toast]").filter({ hasText: text });
  }

  /** The rows on screen, with a dot for each level: `a .b ..c`. */
  rows() {
    return this.page
      .getByRole("treeitem")
      .evaluateAll((rows) =>
        rows.map((row) => ".".repeat(Number(row.ariaLevel) - 1) + row.dataset.name).join(" "),
      );
  }

  async expectRows(expected: string) {
    await expect.poll(() => this.rows()).toBe(expected);
  }

  async expectSaved() {
    await expect(this.status).toHaveText("Saved", { timeout: 40_000 });
  }

  async choose(name: string) {
    await this.row(name).click();
    await expect(this.page.getByRole("heading", { level: 1 })).toHaveText(name);
  }

  async pick(item: string) {
    await this.page.getByRole("menuitem", { name: item, exact: true }).click();
  }

  async menu(name: string, item: string) {
    await this.row(name).click({ button: "right" });
    await this.pick(item);
  }

  async search(query: string) {
    const box = this.page.getByRole("combobox", { name: "Search items" });
    await box.fill(query);
    await box.press("Enter");
  }

  async importFile(file: string | { name: string; mimeType: string; buffer: Buffer }) {
    await this.button("Import, export and more").click();
    await this.pick("Import…");
    await this.dialog.locator("[type=file]").setInputFiles(file);
    await expect(this.button(/^(Import|Replace the draft)$/, this.dialog)).toBeEnabled({ timeout: 40_000 });
    await this.button(/^(Import|Replace the draft)$/, this.dialog).click();
    await expect(this.dialog).toBeHidden({ timeout: 40_000 });
  }

  private grabX = 0;

  async lift(what: string | Locator) {
    const box = (await (typeof what === "string" ? this.row(what) : what).boundingBox())!;
    const y = box.y + box.height / 2;
    this.grabX = box.x + box.width / 2;
    await this.page.mouse.move(this.grabX, y);
    await this.page.mouse.down();
    await this.page.mouse.move(this.grabX, y + 7, { steps: 2 });
  }

  async hover(zone: Zone, target: string | Locator, sideways = 0) {
    const box = (await (typeof target === "string" ? this.row(target) : target).boundingBox())!;
    const x = this.grabX >= box.x && this.grabX <= box.x + box.width ? this.grabX : box.x + box.width / 2;
    await this.page.mouse.move(x + sideways, box.y + box.height * HEIGHTS[zone], { steps: 4 });
  }

  async release() {
    await this.page.mouse.up();
    await expect(this.cargo).toBeHidden();
    // For a moment after a drag, dnd-kit swallows clicks.
    await this.page.waitForFunction(() => {
      let heard = false;
      const probe = document.body.appendChild(document.createElement("i"));
      probe.onclick = (event) => (event.stopPropagation(), (heard = true));
      probe.click();
      probe.remove();
      return heard;
    });
  }

  async drag(what: string | Locator, zone: Zone, target: string | Locator, sideways = 0) {
    await this.lift(what);
    await this.hover(zone, target, sideways);
    await this.release();
  }
}
