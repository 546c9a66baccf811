// The views that teach the paper.

import { expect, test } from "./app.js";

test("replay steps through the paper's rounds, and a cut lifts its subtour", async ({ app, page }) => {
  await app.open("#method=paper");
  await app.learn("Replay");
  const story = page.locator(".story");
  const cuts = page.getByRole("list", { name: "Cuts" }).getByRole("button");
  await expect(story).toContainText("Round 1");
  await expect(cuts).toHaveCount(Number((await story.innerText()).match(/is (\d+) subtours/)[1]));
  await expect(cuts.first()).toContainText(/x\[\w+,(\w+)\] \+ x\[\1,\w+\].*≤\s\d+/);
  await expect(page.getByRole("img", { name: "Chart: Subtours by round" })).toBeVisible();
  const plain = await app.picture();
  await cuts.first().hover();
  expect(await app.picture()).not.toBe(plain);
  await app.press("Next round");
  await expect(story).toContainText("Round 2");
  await page.getByRole("slider", { name: "Round" }).press("End");
  await expect(story).toContainText("The answer is one loop: a tour.");
  expect(await app.link()).toContain("view=replay");
});

test("replay shows the joins and the fractional values of the cuts method", async ({ app, page }) => {
  const story = page.locator(".story");
  await app.open("#board=14x14&tour=dual&method=cuts&view=replay");
  await app.press("Next join");
  await expect(story).toContainText(/Join 1 drops .* and adds .* That leaves/);
  await page.getByRole("slider", { name: "Join" }).press("End");
  await expect(story).toContainText("That leaves two tours.");

  await app.open("#board=6x3&piece=gnu&holes=b6,c4,c3&method=cuts&view=replay", "impossible");
  const told = () => page.locator("main").innerText();
  const stories = [await told()];
  while (await page.getByRole("button", { name: "Next round" }).isEnabled()) {
    await app.press("Next round");
    stories.push(await told());
  }
  expect(stories.join()).toMatch(/only in part.*blossom cuts/s);
  expect(stories.join()).toMatch(/jumps leaving \{.*\}\)\s≥\s2/);
});

test("cut it yourself: forbid, undo, finish", async ({ app, page }) => {
  await app.open("#board=12&view=cut", "undecided");
  const bare = await app.status.innerText();
  expect(bare).toMatch(/The bare model gives \d+ subtours/);
  await app.board.click(await app.placeOf("d4", 12));
  await app.shows("undecided", "With 1 cut,");
  await page
    .getByRole("button", { name: /Forbid \d+ squares/ })
    .first()
    .click();
  await app.shows("undecided", "With 2 cuts,");
  const model = await app.download(page.getByRole("button", { name: "LP", exact: true }));
  expect(model.bytes.toString().match(/^ cut_\w+:/gm)).toHaveLength(2);
  await app.press("Finish for me");
  await app.shows("found", /Found a closed fiveleaper tour of 12×12. It took \d+ rounds/);
  await app.press("Undo");
  await app.shows("undecided", "With 2 cuts,");
  await app.press("Undo");
  await app.press("Undo");
  await expect(app.status).toHaveText(bare);
  await app.field("Rows").fill("5");
  await app.shows("impossible", "5×12");
});

test("the models show their sizes and their mathematics, and the matrix points at jumps", async ({ app, page }) => {
  await app.open("#view=models");
  const cells = (name) => page.getByRole("row", { name }).getByRole("cell");
  await expect(cells("Initial, as printed")).toHaveText(["4,159", "8,130", "24,006"]);
  await expect(cells("Sparse")).toHaveText(["256", "128", "512"]);
  expect(await page.locator("math").count()).toBeGreaterThan(10);
  const plot = page.getByRole("application", { name: /jump matrix/ });
  const { width } = await plot.boundingBox();
  const plain = await app.picture();
  await plot.hover({ position: { x: (5.5 * width) / 64, y: (0.5 * width) / 64 } });
  await expect(page.getByText("A[a8,f8] = 1")).toBeVisible();
  expect(await app.picture()).not.toBe(plain);
  await plot.press("ArrowRight");
  await expect(page.getByText("A[a8,e5] = 1")).toBeVisible();
  await app.field("Rows").fill("14");
  await app.field("Columns").fill("14");
  await expect(cells("Sparse")).toHaveText(["1,384", "392", "2,768"]);
});

test("the paper's table fills in, stops, and saves as CSV", async ({ app, page }) => {
  await app.open("#view=table", "undecided");
  await expect(page.getByText("The hardware differs")).toBeVisible();
  await app.press("Run the table");
  await expect(app.counts).toHaveText(/^(1[5-9]|[23]\d) of 42 cells/);
  await app.press("Stop");
  await app.shows("undecided", "Stopped after");
  await expect(page.getByRole("row", { name: /^10×10/ })).toContainText(/536\s*536.*736\.88 s.*impossible/);
  const csv = (await app.download(page.getByRole("button", { name: "Save CSV" }))).bytes.toString();
  expect(csv).toMatch(/^8x8,paper,closed,found,256,[\d.]+,\d+,\d+,256,2\.65,58,278$/m);
  expect(csv).toMatch(/^20x20,cuts,dual,found,3376,/m);
  expect(
    new Set(
      csv
        .trim()
        .split("\n")
        .map((line) => line.split(",").length),
    ),
  ).toEqual(new Set([12]));
});
