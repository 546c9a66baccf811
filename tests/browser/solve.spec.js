// The main job: choose a puzzle, get a tour or a proof, stop a slow solve.

import { expect, fiveleaper, test } from "./app.js";

const MOVES = { "6x9": "174", 8: "256", 10: "536", 12: "912", 14: "1,384", 16: "1,952", 18: "2,616", 20: "3,376" };

test("a first visit draws a closed 8×8 tour with no click", async ({ app, page }) => {
  await app.open("");
  await expect(app.status).toHaveText(/^Found a closed fiveleaper tour of 8×8. The paper's loop took \d+ rounds.$/);
  await expect(page.getByText("jumps exactly five squares")).toBeVisible();
  expect(Number(await app.status.getAttribute("data-seconds"))).toBeGreaterThan(0);
  expect(fiveleaper(`check ${await app.link()}`)).toContain("A valid closed fiveleaper tour of 8×8");
});

test("the controls solve each of the paper's boards, closed and open, with its moves", async ({ app }) => {
  await app.open("");
  for (const [board, moves] of Object.entries(MOVES)) {
    const [rows, cols = rows] = board.split("x");
    await app.field("Rows").fill(rows);
    await app.field("Columns").fill(cols);
    for (const kind of ["Open", "Closed"]) {
      await app.field(kind).check();
      await app.shows("found", `${kind.toLowerCase()} fiveleaper tour of ${rows}×${cols}`);
      await expect(app.counts).toContainText(`paper · ${moves} moves`);
    }
  }
});

test("presets, and another tour", async ({ app }) => {
  await app.open("#board=9x9&tour=open");
  for (const [preset, found] of [
    ["8×8 dual", "dual fiveleaper tour of 8×8"],
    ["6×9", "6×9"],
    ["20×20", "20×20"],
    ["8×8", "closed fiveleaper tour of 8×8"],
  ]) {
    await app.press(preset);
    await app.shows("found", found);
  }
  const first = await app.picture();
  await app.press("Another tour");
  await app.shows("found");
  expect(await app.link()).toContain("seed=1&moves=");
  expect(await app.picture()).not.toBe(first);
});

test("impossible comes with its reason, marked on the board", async ({ app }) => {
  for (const [fragment, reason] of [
    ["#board=9x9", "41 of one"],
    ["#board=10x10&tour=dual", "has room for only 4"],
    ["#board=7x7", "no jump at all from d4"],
  ]) {
    await app.open(fragment, "impossible");
    await expect(app.status).toContainText(reason);
    await expect(app.readout).toContainText("marked");
  }
  await app.board.hover(await app.placeOf("d4", 7));
  await expect(app.readout).toHaveText("d4: marked; 0 jumps");
});

test("a seed gives the same tour as on the command line, with every method", async ({ app }) => {
  for (const [board, tour, piece, method] of [
    ["20x20", "closed", "fiveleaper", "cuts"],
    ["8x8", "dual", "fiveleaper", "cuts"],
    ["9x46", "closed", "4,5", "cuts"],
    ["9x9", "closed", "gnu", "cuts"],
    ["41x41", "open", "fiveleaper", "flow"],
    ["10x10", "closed", "fiveleaper", "paper"],
    ["6x9", "closed", "fiveleaper", "compact"],
  ]) {
    await app.open(`#board=${board}&tour=${tour}&piece=${piece}&method=${method}&seed=4294967299`);
    const native = fiveleaper(
      `solve ${board} --tour ${tour} --piece ${piece} --method ${method} --seed 4294967299 --format url`,
    );
    expect((await app.link()).split("moves=")[1]).toBe(native.trim().split("moves=")[1]);
  }
});

test("the paper's loop takes rounds of cuts", async ({ app }) => {
  for (const board of ["8x8", "6x9"]) {
    await app.open(`#board=${board}&method=paper`);
    expect(Number((await app.counts.innerText()).match(/(\d+) rounds/)[1])).toBeGreaterThan(1);
  }
});

test("a slow solve shows its subtours and counts, and Stop ends it", async ({ app, page }) => {
  await app.open("#board=100x100&method=paper", "solving");
  await expect(app.counts).toContainText(/round [1-9]\d* · \d+ subtours · \d+ cuts · [\d.]+ m?s/);
  await expect(app.readout).toContainText("loops, not one tour");
  await app.press("Stop");
  await app.shows("undecided", "Stopped");
  await expect.poll(() => page.workers().length).toBe(0);
  await app.more();
  await app.field("Method").selectOption("auto");
  await app.shows("found", "100×100");
});

test("the compact model shows progress, and the time limit ends it", async ({ app, page }) => {
  await app.open("#board=20x20&method=compact", "solving");
  await expect(app.counts).toContainText(/compact · [\d,]+ branchings/);
  await app.more();
  await expect(page.getByText("less the variables that A fixes at 0")).toBeVisible();
  await app.open("#board=20x20&method=compact&limit=0.2", "undecided");
  await expect(app.status).toContainText("time limit of 200 ms");
});

for (const [trouble, answer] of [
  ["cannot be fetched", (route) => route.abort()],
  ["throws", (route) => route.fulfill({ contentType: "text/javascript", body: "onmessage = () => { throw 1 }" })],
  ["never starts", (route) => route.fulfill({ contentType: "text/javascript", body: "" })],
]) {
  test(`a worker that ${trouble} gives a message and a retry`, async ({ app, context }) => {
    await context.route("**/worker-*.js", answer);
    await app.open("", "undecided");
    await expect(app.status).toContainText("worker stopped");
    await context.unrouteAll();
    await app.press("Try again");
    await app.shows("found");
  });
}

test("bad input names its cause and leaves the controls usable", async ({ app }) => {
  for (const [fragment, cause] of [
    ["#board=0x8", "at least one row"],
    ["#board=3000x3000", "4,000,000 squares"],
    ["#board=400&method=cuts", "The flow method can cope"],
    ["#piece=%3Cb%3Equeen", "“<b>queen” is not a piece"],
    ["#board=8x8&start=z9", "off the 8×8 board"],
  ]) {
    await app.open(fragment, "error");
    await expect(app.status).toContainText(cause);
  }
  await app.press("6×9");
  await app.shows("found");
  await app.field("Rows").fill("");
  await app.shows("error", "its rows need a whole number");
  await app.field("Rows").pressSequentially("10");
  await app.shows("found", "10×9");
});

test("any leaper, by name or by its leaps", async ({ app, page }) => {
  await app.open("#piece=1,2%2B1,3");
  await expect(app.status).toContainText("gnu");
  await app.field("Leaps").fill("1,1+0,3");
  await app.shows("found", "(0,3+1,1) leaper");
  await expect(page.getByRole("img", { name: "The 8 jumps of the (0,3+1,1) leaper" })).toBeVisible();
  expect(await app.link()).toContain("piece=1,1+0,3");
  await app.field("Piece").selectOption("camel");
  await app.shows("impossible", "separate parts");
});
