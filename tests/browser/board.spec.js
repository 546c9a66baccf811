// The canvas: playback, pointing, placing squares, zoom.

import { expect, test } from "./app.js";

test("the tour draws jump by jump, with pause, step, scrubber and speed", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await app.open("#board=20x20&method=auto");
  const scrubber = app.field("Jumps drawn");
  await app.field("Speed").selectOption("0.1×");
  await app.press("Pause");
  expect(Number(await scrubber.inputValue())).toBeLessThan(400);
  await scrubber.fill("10");
  const atTen = await app.picture();
  await app.press("Step forward");
  await expect(scrubber).toHaveValue("11");
  expect(await app.picture()).not.toBe(atTen);
  await app.press("Step back");
  expect(await app.picture()).toBe(atTen);
  await app.field("Speed").selectOption("4×");
  await app.press("Play");
  await expect(scrubber).toHaveValue("400");
});

test("with reduced motion it appears finished, and a dual's tours can be shown singly or side by side", async ({
  app,
  page,
}) => {
  await app.open("#tour=dual");
  expect(await app.field("Jumps drawn").inputValue()).toBe("64");
  const pictures = [await app.picture()];
  for (const toggled of ["First tour", "Second tour", "Side by side"]) {
    await app.field(toggled).click();
    pictures.push(await app.picture());
  }
  expect(new Set(pictures).size).toBe(4);
  await expect(page.locator("canvas")).toHaveCount(2);
});

test("pointing at a square lifts its jumps and names them", async ({ app }) => {
  await app.open("");
  const plain = await app.picture();
  await app.board.hover(await app.placeOf("a1"));
  await expect(app.readout.locator("[aria-live]")).toHaveText(/^a1: step 1, from [a-h]\d, to [a-h]\d$/);
  expect(await app.picture()).not.toBe(plain);
});

test("start, end and holes are set by mouse and by keyboard, and go into the link", async ({ app, page }) => {
  await app.open("#piece=king&tour=open");
  await app.field("Set start").check();
  await app.board.click(await app.placeOf("b2"));
  await app.field("Set end").check();
  await app.board.click(await app.placeOf("h8"));
  await app.field("Set hole").check();
  await app.board.focus();
  for (const key of ["ArrowUp", "ArrowRight", "ArrowRight", "Enter", "ArrowUp", "Space"])
    await page.keyboard.press(key);
  await app.shows("found", "with 2 holes");
  expect(await app.link()).toContain("start=b2&end=h8&holes=c1,c2&seed=0&moves=");
  await app.more();
  await app.press("Clear squares");
  await app.shows("found", "tour of 8×8.");
});

test("1000×1000 solves, and zooms and pans down to single squares", async ({ app, page }) => {
  await app.open("#board=1000x1000");
  await expect(app.counts).toContainText("flow");
  const { x, y, width, height } = await app.board.boundingBox();
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const pictures = [await app.picture()];
  await page.mouse.move(middleX, middleY);
  await page.mouse.wheel(0, -1500);
  await expect(app.board).toHaveClass(/zoomed/);
  pictures.push(await app.picture());
  const before = await app.readout.innerText();
  await page.mouse.down();
  await page.mouse.move(middleX - 200, middleY - 100, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(middleX, middleY);
  pictures.push(await app.picture());
  await expect(app.readout).toHaveText(/step [\d,]+, from/);
  await expect(app.readout).not.toHaveText(before);
  expect(new Set(pictures).size).toBe(3);
  await app.press("Fit the whole board");
  await expect(app.board).not.toHaveClass(/zoomed/);
});

test("long, narrow boards are found or refuted", async ({ app }) => {
  await app.open("#board=3x5000&piece=knight");
  await expect(app.board).toHaveClass(/zoomed/);
  await app.field("Rows").fill("4");
  await app.shows("impossible", "no closed knight tour of 4×5000");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true });

  test("the canvas is sharp, and taps trace and place", async ({ app }) => {
    await app.open("#piece=knight&tour=open");
    expect(await app.board.evaluate((canvas) => Math.round(canvas.width / canvas.clientWidth))).toBe(3);
    await app.board.tap(await app.placeOf("e4"));
    await expect(app.readout).toContainText("e4: step");
    await app.field("Set hole").tap();
    await app.board.tap(await app.placeOf("c6"));
    await app.shows("found", "with 1 hole");
    expect(await app.link()).toContain("holes=c6");
  });

  test("two fingers zoom", async ({ app, page, context }) => {
    await app.open("#board=60x60");
    const { x, y } = await app.board.boundingBox();
    const screen = await context.newCDPSession(page);
    const fingers = (gap) => [-gap, gap].map((offset, id) => ({ x: x + 160 + offset, y: y + 200, id }));
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(20) });
    for (const gap of [40, 70, 100])
      await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(gap) });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(app.board).toHaveClass(/zoomed/);
  });
});
