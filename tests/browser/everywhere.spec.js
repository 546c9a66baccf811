// Accessibility, small screens, offline use and deployments.

import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { serve } from "../../scripts/lib/static-server.js";
import { App, expect, test } from "./app.js";
import { VIEWS } from "./views.js";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`axe finds nothing, and nothing overflows, in any view: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const [fragment, status] of VIEWS) {
      await app.open(fragment, status);
      for (const fold of await page.locator("details:not([open]) > summary").elementHandles()) await fold.click();
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect.soft(violations.map(({ id, nodes }) => `${fragment} ${id}: ${nodes[0].html}`)).toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), fragment).toBe(width);
    }
  });
}

test("the tour can be read as a list", async ({ app, page }) => {
  await app.open("#board=2x2&piece=wazir&start=a1&end=b1");
  await page.getByText("The tour as a list").press("Enter");
  await expect(page.getByRole("list", { name: "Steps" }).getByRole("listitem")).toHaveText(["a1", "a2", "b2", "b1"]);
});

test("a translated page goes on changing", async ({ app, page }) => {
  await app.open("");
  const translate = () => {
    const walker = document.createTreeWalker(document.getElementById("app"), NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter((text) => text.data.trim() && !text.parentElement.closest("font, select, svg"))) {
      text.before(Object.assign(document.createElement("font"), { textContent: text.data }));
      text.remove();
    }
  };
  await page.evaluate(translate);
  await app.press("6×9");
  await app.shows("found", "tour of 6×9");
  await expect(app.counts).toHaveText(/^paper · 174 moves[^×]*s$/);
  await page.evaluate(translate);
  await app.learn("Replay");
  await expect(page.locator(".lead")).toHaveText(/^Ask only for one jump/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a huge board waits for a yes, also from a link", async ({ app, page }) => {
  await app.open("#board=2000x2000&limit=0.1", "undecided");
  await expect(app.status).toContainText("about 450 MB");
  expect(page.workers()).toEqual([]);
  await app.press("Solve it anyway");
  await app.shows("undecided", "time limit");
});

test("without WebAssembly, or if it fails to load, the page says so", async ({ page, site }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(site);
  await expect(page.getByRole("alert")).toContainText("could not load");
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the page says what it needs", async ({ page, site }) => {
    await page.goto(site);
    await expect(page.locator("noscript p")).toBeVisible();
    expect(await page.locator("noscript p").textContent()).toContain("needs JavaScript and WebAssembly");
  });
});

test.describe("from a copy of dist/ on another host", () => {
  test.use({ serviceWorkers: "allow" });
  let folder;
  let host;
  test.beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "fiveleaper-site-"));
    cpSync("dist", folder, { recursive: true });
    host = await serve(folder, { path: "/~leaper/tours/" });
  });
  test.afterEach(() => {
    host.close();
    rmSync(folder, { recursive: true });
  });

  const stored = (page, count) =>
    expect
      .poll(() =>
        page.evaluate(async () => {
          const { active, installing, waiting } = await navigator.serviceWorker.ready;
          return active.state === "activated" && !installing && !waiting && (await caches.keys()).length;
        }),
      )
      .toBe(count);

  /** A later build: every code file has a new name, the old ones are gone, and the program says other words. */
  function deployAnother() {
    const renamed = (text) =>
      text.replace(/\b[0-9a-f]{16}(?=\.js\b|_bg\.wasm|\\")/g, (hash) => [...hash].reverse().join(""));
    for (const name of readdirSync(folder).filter((name) => /\.(html|js|wasm)$/.test(name))) {
      const text = readFileSync(join(folder, name), "latin1");
      rmSync(join(folder, name));
      const changed = name.endsWith(".wasm") ? text.replace("no jump at all", "NO JUMP AT ALL") : renamed(text);
      writeFileSync(join(folder, renamed(name)), changed, "latin1");
    }
  }

  test("after one visit it works offline, and can be installed", async ({ page, context }) => {
    const app = new App(page, host.address);
    await app.open("");
    await stored(page, 1);
    const { errors, data } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
    expect([errors, JSON.parse(data).display]).toEqual([[], "standalone"]);
    host.close();
    await app.open("#board=12x12&method=flow");
    await app.open("index.html#view=cut", "undecided");
    await expect(app.status).toContainText("The bare model");
  });

  test("once another site is served there, the service worker gives way", async ({ page }) => {
    await new App(page, host.address).open("");
    await stored(page, 1);
    writeFileSync(join(folder, "index.html"), "<title>Other</title>");
    writeFileSync(join(folder, "icon.svg"), "another site's");
    await page.reload();
    expect(await page.evaluate(async () => (await fetch("icon.svg")).text())).toBe("another site's");
    expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  });

  test("a new deployment replaces the old one whole, and an old tab keeps its own solver", async ({ context }) => {
    const [old, fresh] = [
      new App(await context.newPage(), host.address),
      new App(await context.newPage(), host.address),
    ];
    await old.open("#board=20x20&method=compact", "solving");
    await old.press("Stop");
    await stored(old.page, 1);

    deployAnother();
    await fresh.open("#board=7x7", "impossible");
    await expect(fresh.status).toContainText("NO JUMP AT ALL");
    await fresh.page.evaluate(async () => (await navigator.serviceWorker.ready).update());
    await stored(fresh.page, 2);
    await old.page.evaluate(() => location.assign("#board=7x7"));
    await old.shows("impossible", "no jump at all");

    host.close();
    await old.open("#board=7x7", "impossible");
    await expect(old.status).toContainText("NO JUMP AT ALL");
  });
});
