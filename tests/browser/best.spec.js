// Goals on the page.

import { expect, fiveleaper, test } from "./app.js";

test("a goal is chosen, proved and kept in the link, with the command line's tour", async ({ app, page }) => {
  await app.open("");
  await app.field("Best for").selectOption("fewest=0,5");
  await app.shows("found", "10 straight (0,5) jumps");
  await expect(app.status).toHaveAttribute("data-value", "10");
  await expect(app.status).toHaveAttribute("data-bound", "10");
  await expect(page.getByRole("img", { name: /Best tour and bound/ })).toBeVisible();
  const link = await app.link();
  expect(link.split("moves=")[1]).toBe(fiveleaper("solve 8 --fewest 0,5 --format url").trim().split("moves=")[1]);
  await app.open(new URL(link).hash);
  await expect(app.status).toHaveAttribute("data-value", "10");
});

test("after the time limit, keeping going never loses ground", async ({ app }) => {
  await app.open("#board=16&piece=knight&fewest=turns&limit=1");
  await expect(app.status).toContainText("the best found");
  const figures = () => app.status.evaluate(({ dataset }) => [Number(dataset.value), Number(dataset.bound)]);
  const [value, bound] = await figures();
  await app.press("Keep going");
  await app.shows("solving");
  await app.shows("found");
  const [laterValue, laterBound] = await figures();
  expect([bound <= laterBound, laterBound <= laterValue, laterValue <= value]).toEqual([true, true, true]);
});

test("an impossible puzzle offers its longest route", async ({ app }) => {
  await app.open("#board=7x7", "impossible");
  await app.press("Find the longest route");
  await app.shows("found", "46 squares");
  await app.board.hover(await app.placeOf("d4", 7));
  await expect(app.readout).toContainText("left out");
});
