// The views for tour hunters: checking a tour, and the atlas.

import { expect, fiveleaper, test } from "./app.js";

const GRID = "1 4 7 10\n12 9 2 5\n3 6 11 8";

test("a pasted tour is judged and drawn, and a faulty one stays to be mended", async ({ app, page }) => {
  await app.open("#view=check", "undecided");
  const [box, faulty] = [app.field("Tour to check"), GRID.replace("11 8", "8 11")];
  await box.fill(faulty);
  await app.shows("error", "Step 7 to 8 (c3 to c1)");
  await expect(app.readout).toContainText("marked");
  await page.getByRole("link", { name: "Atlas" }).click();
  await page.goBack();
  await expect(box).toHaveValue(faulty);
  await box.fill("1 4 7 10\n12 9 <i> 5\n3 6 11 8");
  await app.shows("error", "Line 2: “i” is not");
  await app.press("Clear");
  await app.press("Try an example");
  await app.shows("found", "A valid open knight tour of 3×4");

  await page.reload();
  await app.shows("found", "A valid open knight tour of 3×4");
  await page.getByRole("link", { name: "Tour", exact: true }).click();
  await app.shows("found", "Found in the link");
});

test("a file can be opened, or dropped on any view", async ({ app, page }) => {
  await app.open("");
  const text = fiveleaper("solve 8 --tour dual");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dual.txt"));
    return transfer;
  }, text);
  await app.board.dispatchEvent("drop", { dataTransfer });
  await app.shows("found", "A valid dual fiveleaper tour");
  const buffer = Buffer.from(`\ufeff${GRID.replaceAll("\n", "\r\n")}`, "utf16le");
  await app.field("Open a file").setInputFiles({ name: "tour.txt", mimeType: "text/plain", buffer });
  await app.shows("found", "knight tour of 3×4");
  await expect(app.field("Tour to check")).toHaveValue(GRID);
  await app.field("Piece").fill("king");
  await app.shows("error", "Not a king tour");
});

test("the board, piece and kind that were assumed can each be changed", async ({ app }) => {
  await app.open("#view=check", "undecided");
  await app.field("Tour to check").fill(GRID);
  await app.shows("found");
  await expect(app.field("Board")).toHaveValue("3x4");
  await expect(app.field("Piece")).toHaveValue("knight");
  await expect(app.field("Open")).toBeChecked();
  await app.field("Closed").check();
  await app.shows("error", "Step 12 to 1");
  await app.press("Work them out again");
  await app.shows("found");
  await app.field("Board").fill("4x4");
  await app.shows("error", "stops after 12 of 16 squares");
});

test("the atlas shows the smallest board and the duals, and opens a board", async ({ app, page }) => {
  await app.open("#view=atlas");
  await expect(app.status).toContainText("0 undecided");
  await expect(page.getByText("Smallest with a tour: 6×9 and 9×6.")).toBeVisible();
  const cell = (size) => page.getByRole("link", { name: new RegExp(`^${size}:`) });
  await expect(cell("8×8").locator("i")).toHaveClass("mark found dual");
  await expect(cell("10×10").locator("i")).toHaveClass("mark found");
  await expect(cell("7×7")).toHaveAccessibleName(/Impossible.*no jump at all from d4/);
  await cell("6×8").press("ArrowRight");
  await expect(page.locator(".reason")).toContainText("Found a closed fiveleaper tour of 6×9");
  await page.keyboard.press("Enter");
  await app.shows("found", "Found a closed fiveleaper tour of 6×9");
  await page.goBack();
  await app.field("Piece").selectOption("knight");
  await expect(page.getByText("Smallest with a tour: 5×6, 6×5, 3×10 and 10×3.")).toBeVisible();
  await cell("4×9").click();
  await app.shows("impossible", "knight tour of 4×9");
});
