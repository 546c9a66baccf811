// Films a first visit to the built site, for the README.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chromium } from "@playwright/test";
import { PNG } from "pngjs";
import { serve } from "./static-server.js";

const { GIFEncoder, applyPalette, quantize } = createRequire(import.meta.url)("gifenc");
const FRAME_MS = 200;
const LAST_FRAME_MS = 2500;

const site = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 960, height: 680 } });
// The page's clock is ours, so the film keeps the page's pace however slow a screenshot is.
await page.clock.install({ time: 0 });
await page.clock.pauseAt(1000);
await page.goto(site.address);
await page.locator("canvas[data-round]").waitFor();

/** @type {{ image: Buffer, delay: number }[]} */
const frames = [];
const isOver = () => page.getByText("64 of 64").isVisible();
for (let over = false; !over; await page.clock.runFor(FRAME_MS)) {
  over = await isOver();
  const [image, delay, last] = [await page.screenshot(), over ? LAST_FRAME_MS : FRAME_MS, frames.at(-1)];
  if (last?.image.equals(image)) last.delay += delay;
  else frames.push({ image, delay });
}
await browser.close();
site.close();

const film = GIFEncoder();
for (const { image, delay } of frames) {
  const { data, width, height } = PNG.sync.read(image);
  const palette = quantize(data, 96);
  film.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
}
film.finish();
writeFileSync("docs/loop.gif", film.bytes());
