// Links, history and saved files.

import { App, expect, fiveleaper, test } from "./app.js";

test("a copied link opens the same picture in another browser, without solving", async ({ app, browser, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("#board=8x8&tour=dual&seed=5");
  await app.press("Copy link");
  await expect(app.page.getByText("Link copied.")).toBeVisible();
  const link = await app.page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(await app.link());

  const other = new App(await (await browser.newContext()).newPage(), "");
  await other.open(link.replace("seed=5", "seed=6"));
  expect(other.page.workers()).toEqual([]);
  expect(await other.picture()).toBe(await app.picture());
  await other.page.context().close();
});

test("back and forward return to the same tours", async ({ app, page }) => {
  await app.open("");
  const first = await app.link();
  await app.press("6×9");
  await app.shows("found", "6×9");
  const second = await app.link();
  await page.goBack();
  await app.shows("found", "8×8");
  expect([await app.link(), await app.field("Rows").inputValue()]).toEqual([first, "8"]);
  await page.goForward();
  await app.shows("found", "6×9");
  expect(await app.link()).toBe(second);
});

test("a cut-off or damaged link says so, and its puzzle can still be solved", async ({ app }) => {
  const link = `#${fiveleaper("solve 10 --format url").trim().split("#")[1]}`;
  await app.open(`${link.slice(0, -4)}!!!!`, "error");
  await expect(app.status).toContainText("damaged");
  await app.open(link.slice(0, -9), "error");
  await expect(app.status).toContainText("cut off");
  await app.press("Solve this puzzle");
  await app.shows("found", "10×10");
});

test("a tour too long for a link leaves the puzzle and seed, and the page says so", async ({ app, page }) => {
  await app.open("#board=120x120&seed=3");
  expect(await app.link()).toBe(`${app.address}#board=120x120&tour=closed&seed=3`);
  await expect(page.getByText("carries the puzzle and seed alone")).toBeVisible();
});

test("every saved file checks as the tour on the page", async ({ app, page }) => {
  await app.open("#board=6x6&piece=knight&tour=open&holes=a1");
  const tours = (args, input) => JSON.parse(fiveleaper(`check ${args} --format json`, input)).tours;
  const shown = tours(await app.link());
  const names = [];
  for (const name of ["SVG", "PNG", "Grid", "CSV", "Moves", "JSON"]) {
    const file = await app.download(page.getByRole("button", { name, exact: true }));
    expect(tours("-", file.bytes)).toEqual(shown);
    names.push(file.name.replace("knight-6x6-open", ""));
    if (["SVG", "PNG"].includes(name)) {
      const source = `data:image/${name === "SVG" ? "svg+xml" : "png"};base64,${file.bytes.toString("base64")}`;
      const width = await page.evaluate(async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        return image.width;
      }, source);
      expect(width).toBeGreaterThan(500);
    }
  }
  expect(names).toEqual([".svg", ".png", ".txt", ".csv", "-moves.txt", ".json"]);
});
