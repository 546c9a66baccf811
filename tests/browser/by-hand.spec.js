// Branch and cut by hand, the guided lesson, and untangling.

import { expect, fiveleaper, test } from "./app.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Adds the hinted cuts, by keyboard, until it is time to branch. */
async function cutAll(app, page) {
  for (let cuts = 1; ; cuts++) {
    await button(page, "Hint").press("Enter");
    const noCut = page.getByText("It is time to branch");
    await expect(noCut.or(button(page, "Add its cut"))).toBeVisible();
    if (await noCut.isVisible()) return;
    await button(page, "Add its cut").press("Enter");
    await expect(app.counts).toContainText(`${cuts} cut`);
    await app.shows("undecided");
  }
}

test("cuts raise the bound, a branching grows the tree, and the link holds it all", async ({ app, page }) => {
  await app.open("#view=cut&fewest=0,5&seed=8", "undecided");
  await expect(app.status).toHaveAttribute("data-bound", "8");
  await cutAll(app, page);
  await expect(app.status).toHaveAttribute("data-bound", "10");
  await page.getByRole("group", { name: "Branch on" }).getByRole("button").first().press("Enter");
  const nodes = page.getByRole("list", { name: "Tree" }).getByRole("button");
  await expect(nodes).toHaveCount(3);
  await nodes.last().press("Enter");
  await expect(nodes.last()).toHaveAttribute("aria-current", "true");

  const [position, link] = [await app.status.innerText(), new URL(await app.link()).hash];
  await app.open(link, "undecided");
  await expect(app.status).toHaveText(position);
  const model = (await app.download(button(page, "LP"))).bytes.toString();
  expect(model.match(/^ cut_\w+:/gm).length).toBe(Number((await app.counts.innerText()).match(/(\d+) cut/)[1]));
  await app.press("Finish for me");
  await app.shows("found", "best");
  await expect(app.status).toHaveAttribute("data-value", "10");
  await app.press("Undo");
  await expect(app.status).toHaveText(position);

  await app.open(link.slice(0, -3), "error");
  await expect(app.status).toContainText("cut off");
  await app.press("Start again");
  await app.shows("undecided");
});

test("any set of squares is told how many jumps leave it", async ({ app, page }) => {
  await app.open("#view=cut&fewest=0,5", "undecided");
  await app.field("Add it to a set").check();
  await app.board.click(await app.placeOf("a1"));
  await app.board.click(await app.placeOf("b1"));
  await expect(page.getByRole("region", { name: "Result" })).toContainText(/4 jumps leave/);
});

test("the paper's loop by hand is held in the link too", async ({ app }) => {
  await app.open("#board=12&view=cut", "undecided");
  await app.press("Forbid all");
  await app.shows("undecided", "cuts,");
  const position = await app.status.innerText();
  await app.open(new URL(await app.link()).hash, "undecided");
  await expect(app.status).toHaveText(position);
});

test("each step of the lesson has a link, and a question that the solve answers", async ({ app, page }) => {
  await app.open("#view=lesson");
  const question = page.getByRole("region", { name: "Question" });
  const answers = [];
  for (let step = 1; step <= 6; step++) {
    await expect(page.getByRole("link", { name: `Step ${step}:` })).toHaveAttribute("aria-current", "step");
    await app.press("Show the answer");
    await expect(question).toContainText("The answer is");
    answers.push(Number((await question.innerText()).match(/The answer is ([\d.]*\d)/)[1]));
    for (const [guess, verdict] of [
      [answers.at(-1) + 1, "Not quite"],
      [answers.at(-1), "Right."],
    ]) {
      await question.getByRole("textbox").fill(String(guess));
      await page.keyboard.press("Enter");
      await expect(question).toContainText(verdict);
    }
    if (step < 6) await page.getByRole("link", { name: "Next:" }).press("Enter");
  }
  expect([answers[0], answers[1], answers[4], answers[5]]).toEqual([64, 128, 10, 10]);
  expect(await app.link()).toContain("step=6");
});

test("untangled, the board can be picked, cut and saved", async ({ app, page }) => {
  await app.open("#board=12&view=cut", "undecided");
  const tangled = await app.picture();
  await page.getByRole("switch", { name: "Untangle" }).press("Space");
  await expect(app.board).toHaveAttribute("data-untangled");
  expect([await app.picture(), await app.link()]).toEqual([
    expect.not.stringContaining(tangled),
    expect.stringContaining("untangle=1"),
  ]);
  await app.board.focus();
  for (const key of ["ArrowUp", "Enter"]) await page.keyboard.press(key);
  await app.shows("undecided", "With 1 cut,");

  await app.open("#untangle=1");
  const picture = (await app.download(button(page, "SVG"))).bytes.toString();
  expect([picture.includes(">d4<"), fiveleaper("check -", picture)]).toEqual([
    true,
    expect.stringContaining("A valid closed"),
  ]);
  await app.open("#board=22&untangle=1");
  await expect(app.board).not.toHaveAttribute("data-untangled");
});

test("an embedded view has no header and no controls, but a way out", async ({ app, page }) => {
  await app.open("#view=cut&fewest=0,5&embed=1", "undecided");
  await expect(page.locator("header").or(app.field("Rows"))).toHaveCount(0);
  await expect(page.getByRole("link", { name: "Open the full page" })).not.toHaveAttribute("href", /embed/);
  await app.press("Finish for me");
  await app.shows("found");
  expect(await app.link()).toContain("embed=1");
});

test("there are four sections, and the opening sentence follows the piece", async ({ app, page }) => {
  await app.open("#piece=knight");
  await expect(page.locator("header nav").first().getByRole("link")).toHaveText(["Tour", "Learn", "Atlas", "Check"]);
  await expect(page.locator(".lead")).toContainText("knight");
});
