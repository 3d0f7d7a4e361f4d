import { expect } from "vitest";

/** Uses the playground as a person does: by its keyboard, its buttons and what is on its screen. */
export class Playground {
  constructor(page) {
    this.page = page;
  }

  /** Resolves once the shell is at its prompt. */
  static async on(page) {
    const playground = new Playground(page);
    await playground.shows(/\$$/);
    return playground;
  }

  async screen() {
    const rows = await this.page.locator(".xterm-rows > div").allTextContents();
    return rows
      .map((row) => row.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  }

  shows(wanted) {
    return expect.poll(() => this.screen(), { timeout: 60_000 }).toMatch(wanted);
  }

  /** Waits for a part of the page, by its id, to have some text. */
  has(id, wanted) {
    return expect.poll(() => this.page.locator(`#${id}`).textContent(), { timeout: 60_000 }).toMatch(wanted);
  }

  async enter(line) {
    await this.page.keyboard.insertText(line);
    await this.page.keyboard.press("Enter");
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async drop(name, bytes) {
    const makeTransfer = ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.fromBase64(base64)], fileName));
      return transfer;
    };
    const dataTransfer = await this.page.evaluateHandle(makeTransfer, [name, Buffer.from(bytes).toString("base64")]);
    await this.page.dispatchEvent("body", "dragenter", { dataTransfer });
    await this.page.dispatchEvent("#drop-target:visible", "drop", { dataTransfer });
  }
}
