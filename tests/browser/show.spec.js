// What a first visit sees: the rounds of the paper's loop, and then the tour.

import { expect, fiveleaper, test } from "./app.js";

test.describe("with motion", () => {
  test.use({ contextOptions: { reducedMotion: "no-preference" } });

  /** In the page: notes each round that the board shows, with its caption. */
  function noteScenes() {
    window.scenes = [];
    new MutationObserver(() => {
      const round = document.querySelector("canvas#board")?.dataset.round;
      if (round && scenes.at(-1)?.[0] !== round) scenes.push([round, document.querySelector(".caption").textContent]);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  }

  test("a first visit plays the real rounds, and Replay has the same", async ({ app, page }) => {
    await page.addInitScript(noteScenes);
    await app.open("");
    await expect(app.status).toHaveAttribute("data-method", "paper");
    await expect(app.board).toHaveAttribute("data-untangled");
    await expect(app.field("Jumps drawn")).toHaveValue("64");
    const scenes = await page.evaluate(() => window.scenes);
    const { rounds } = JSON.parse(fiveleaper("solve 8 --method paper --format json")).stats;
    expect([scenes[0][0], scenes[1][0], scenes.at(-1)[0]]).toEqual(["1", "2", String(rounds)]);
    const [, loops] = scenes[0][1].match(/^Round 1(\d+) loops, not one tour: forbid them and solve again$/);
    await app.learn("Replay");
    await expect(page.getByRole("list", { name: "Cuts" }).getByRole("button")).toHaveCount(Number(loops));
  });

  test("a touch skips the show, another tour plays again, and a link with moves has none", async ({ app, page }) => {
    await page.addInitScript(noteScenes);
    await app.open("");
    await page.locator("h1").click();
    await expect(app.board).not.toHaveAttribute("data-round");
    await page.evaluate(() => scenes.splice(0));
    await app.press("Another tour");
    await expect.poll(() => page.evaluate(() => scenes[0]?.[0])).toBe("1");
    await app.shows("found");
    await app.open(new URL(await app.link()).hash);
    expect(await page.evaluate(() => scenes)).toEqual([]);
  });
});

test("the loop runs on up to 400 squares unless a method is named, and hands over when it is slow", async ({ app }) => {
  for (const [fragment, method] of [
    ["#board=20x20", "paper"],
    ["#board=20x21", "cuts"],
    ["#method=auto", "cuts"],
    ["#board=20x20&tour=dual", "cuts"],
  ]) {
    await app.open(fragment);
    await expect(app.status).toHaveAttribute("data-method", method);
    await expect(app.board).not.toHaveAttribute("data-round");
  }
  await expect(app.status).toContainText("the cuts method took over");
});

test("a phone's first screen has the board, its size and the tour type, under one line of tabs", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open("");
  for (const part of [app.board, ...["Rows", "Columns", "Dual"].map((label) => app.field(label))]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  const tops = await page.locator("nav a").evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop));
  expect(new Set(tops).size).toBe(1);
});
