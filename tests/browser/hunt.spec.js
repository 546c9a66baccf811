// Proofs, conditions, counts and several tours, on the page.

import { expect, fiveleaper, test } from "./app.js";

test("a proof can be stepped through, saved, and verified here and on the command line", async ({ app, page }) => {
  await app.open("#board=4x8&piece=knight", "impossible");
  await expect(page.locator(".story")).toContainText("need 32 jump ends");
  const before = await app.picture();
  await app.press("Next step");
  await expect(page.locator(".story")).toContainText("So there is no tour.");
  await expect.poll(() => app.picture()).not.toBe(before);
  const saved = (await app.download(page.getByRole("button", { name: "Save proof" }))).bytes.toString();
  expect(fiveleaper("verify -", saved)).toContain("The proof holds");

  await app.open("#view=check", "undecided");
  await app.field("Tour to check").fill(saved);
  await app.shows("impossible", "The proof holds");
  await app.field("Tour to check").fill(JSON.stringify({ ...JSON.parse(saved), tour: "open" }));
  await app.shows("error", /step \d/i);
});

test("a symmetry and magic are chosen by controls, and kept in the link", async ({ app, page }) => {
  await app.open("");
  await app.more();
  await page.getByRole("combobox", { name: "Symmetry" }).selectOption("half-turn");
  await app.shows("found", "half-turn symmetry");
  await page.getByLabel("Magic: equal sums").check();
  await app.shows("found", "magic sums");
  await expect(page).toHaveURL(/symmetry=half-turn.*moves=/);
  expect(fiveleaper(`check ${await app.link()}`)).toMatch(/half turn.*adds up to 260/s);
});

test("a pasted picture gives the board, its holes and its steps", async ({ app, page }) => {
  await app.open("#piece=knight");
  await app.more();
  await page.locator("details textarea").first().fill("1 _ _\n_ . _\n_ 8 _");
  await app.shows("found", "3×3");
  await expect(page).toHaveURL(/moves=/);
  expect(JSON.parse(fiveleaper(`check ${await app.link()} --format json`)).tours[0][7]).toEqual([2, 1]);
});

test("a step is typed onto a square", async ({ app, page }) => {
  await app.open("#piece=knight");
  await page.getByRole("radio", { name: "Set step" }).check();
  await app.board.click(await app.placeOf("d4"));
  await page.keyboard.type("17\n");
  await expect(page).toHaveURL(/steps=d4=17/);
  await app.shows("found", "1 given step");
});

test("a long search shows its progress and stops", async ({ app }) => {
  await app.open("#board=16&piece=knight&magic=1", "solving");
  await expect(app.counts).toContainText("branchings");
  await app.press("Stop");
  await app.shows("undecided");
});

test("each puzzle of the gallery is decided", async ({ app, page }) => {
  test.slow();
  await app.open("");
  const links = await page.locator(".gallery a").evaluateAll((all) => all.map((link) => link.hash));
  expect(links.length).toBeGreaterThan(5);
  for (const link of links) {
    await page.goto("about:blank");
    await page.goto(app.address + link);
    await expect(app.status).toHaveAttribute("data-status", /found|impossible/, { timeout: 60_000 });
  }
});

test("all 66 tours of 6×9 are counted and shown, and one opens", async ({ app, page }) => {
  await app.open("#board=6x9");
  await page.getByText("How many?").click();
  await app.shows("found", "66 diagrams");
  await expect(page.locator(".sheet a")).toHaveCount(66);
  await expect(page.locator(".sheet path.shared").first()).toHaveAttribute("d", /^M/);
  await page.getByLabel("One of each shape").check();
  await expect(page.locator(".sheet a")).toHaveCount(21);
  await page.getByRole("link", { name: "Tour 7", exact: true }).click();
  await app.shows("found", "tour of 6×9");
  await expect(app.board).toBeVisible();
});

test("a count that is too much ends undecided, and its tours can still be paged through", async ({ app, page }) => {
  await app.open("#board=10&view=count&limit=1", "undecided");
  await app.press("Later");
  await expect(page.getByRole("link", { name: "Tour 73", exact: true })).toBeVisible();
});

test("several tours in one text are stepped through", async ({ app }) => {
  await app.open("#view=check", "undecided");
  await app.field("Tour to check").fill(`${fiveleaper("solve 6 --piece knight")}\n${fiveleaper("solve 6x9")}`);
  await app.shows("found", "Tour 1: A valid closed knight tour");
  await app.press("Next tour");
  await app.shows("found", "Tour 2: A valid closed fiveleaper tour");
});
