// Serves the built site under a sub-path, and drives the page as a person would.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/static-server.js";

export { expect };

/** Runs the native program, which scripts/test has built. */
export function fiveleaper(args, input) {
  return execFileSync("target/debug/fiveleaper", args.split(" "), { input, encoding: "utf8", stdio: "pipe" });
}

export class App {
  constructor(page, address) {
    this.page = page;
    this.address = address;
    this.status = page.getByRole("status");
    this.counts = page.locator(".counts");
    this.board = page.locator("canvas#board");
    this.readout = page.locator(".frame + .readout");
  }

  /** Loads the page afresh and waits for a status. */
  async open(fragment, status = "found") {
    await this.page.goto("about:blank");
    await this.page.goto(this.address + fragment);
    await this.shows(status);
  }

  async shows(status, text) {
    if (text) await expect(this.status).toContainText(text);
    await expect(this.status).toHaveAttribute("data-status", status);
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Unfolds the puzzle's advanced controls. */
  more() {
    return this.page.getByText("More: ends, holes").click();
  }

  /** Goes to a view of Learn. */
  async learn(view) {
    for (const name of ["Learn", view]) await this.page.getByRole("link", { name, exact: true }).click();
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  link() {
    return this.page.evaluate(() => location.href);
  }

  picture() {
    return this.board.evaluate((canvas) => canvas.toDataURL());
  }

  /** The place on the canvas of a square such as "d4", on a square board that is shown whole. */
  async placeOf(square, side = 8) {
    await this.board.scrollIntoViewIfNeeded();
    const { width, height } = await this.board.boundingBox();
    const cell = (Math.min(width, height) - 26) / side;
    const [col, rank] = [square.charCodeAt(0) - 97, Number(square.slice(1))];
    const position = {
      x: width / 2 + 5 + (col + 0.5 - side / 2) * cell,
      y: height / 2 - 8 - (rank - 0.5 - side / 2) * cell,
    };
    return { position };
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve("dist", { path: "/some/sub-path/" });
      await use(site.address);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    const foreign = [];
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(site)) foreign.push(request.url());
    });
    await use(new App(page, site));
    expect(foreign).toEqual([]);
  },
});
