// The rows of the benchmark that run in Chromium.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../scripts/lib/static-server.js";
import { bestSetting, printTable, race, sample, spread, squareBoards } from "./figures.js";
import { highsLoop } from "./highs-loop.js";
import { SIDES } from "./programs.js";

/** @typedef {import("@playwright/test").Page} Page */

/** A first visit, with its rounds played. */
const SHOW = "#";

/** @type {import("./highs-loop.js").Setting[]} */
const HIGHS_SETTINGS = /** @type {const} */ (["on", "off"]).flatMap((presolve) =>
  /** @type {const} */ (["none", "random", "ours"]).flatMap((objective) =>
    [true, false].map((relaxed) => ({ presolve, objective, relaxed })),
  ),
);

/**
 * Runs `work` with a way to open tabs on our site and on HiGHS, each with an empty cache.
 * @param {(open: (site: "ours" | "highs", path: string) => Promise<Page>) => Promise<void>} work
 */
async function inChromium(work) {
  const sites = { ours: await serve("dist"), highs: await serve("node_modules/highs/build") };
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    await work(async (site, path) => {
      const page = await browser.newPage({ reducedMotion: path === SHOW ? "no-preference" : "reduce" });
      await page.addInitScript(noteFirstTour);
      // Chromium is busy for a while after it opens a window, as it is not when a person follows a link.
      await page.waitForTimeout(1000);
      await page.goto(sites[site].address + path);
      return page;
    });
  } finally {
    await browser.close();
    for (const site of Object.values(sites)) site.close();
  }
}

/** In the page: marks the first frame after a round or a tour is shown. */
function noteFirstTour() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector("[data-status=found], [data-round]")) return;
    observer.disconnect();
    requestAnimationFrame(() => performance.mark("found"));
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
}

/**
 * The solver's own time for a link, with the page already running.
 * @param {Page} page
 * @param {string} fragment
 */
async function solveTime(page, fragment) {
  /** @type {(fragment: string) => Promise<string | undefined>} */
  const solve = (fragment) =>
    new Promise((resolve) => {
      const look = () => {
        const { status, seconds } = /** @type {HTMLElement} */ (document.querySelector("[role=status]")).dataset;
        if (status === "solving") setTimeout(look, 50);
        else resolve(seconds);
      };
      addEventListener("hashchange", () => setTimeout(look, 50), { once: true });
      location.hash = fragment;
    });
  // The browser's clock ticks in tenths of a millisecond.
  return Math.max(1e-4, Number(await page.evaluate(solve, fragment)));
}

/**
 * @param {"cuts" | "paper"} method
 * @param {{ seeds: number, limit: number, pilots: number[] }} effort
 */
function besideHighs(method, { seeds, limit, pilots }) {
  return inChromium(async (open) => {
    const [page, peer] = [await open("ours", ""), await open("highs", "highs.js")];
    /** @type {(setting: import("./highs-loop.js").Setting, side: number, seed: number, limit: number) => Promise<number>} */
    const trial = (setting, side, seed, limit) =>
      peer.evaluate(highsLoop, { side, directed: method === "paper", setting, seed, limit });
    const settings = HIGHS_SETTINGS.filter(({ objective }) => (objective === "ours") === (method === "paper"));
    const best = await bestSetting(settings, pilots, (setting, side) =>
      sample(3, 2, (seed, limit) => trial(setting, side, seed, limit)),
    );
    // The pilot has warmed HiGHS up, and this does the same for us.
    for (let seed = 100; seed < 110; seed++)
      await solveTime(page, `board=${method === "cuts" ? 20 : 8}&method=${method}&seed=${seed}`);
    const name = `HiGHS, best (presolve ${best.presolve}, objective ${best.objective}${best.relaxed ? ", LP first" : ""})`;
    await race(
      `\`${method}\` in Chromium, closed tours`,
      squareBoards(SIDES),
      {
        Fiveleaper: (side) =>
          sample(seeds, 3 * limit, (seed, limit) =>
            solveTime(page, `board=${side}&method=${method}&seed=${seed}&limit=${limit}`),
          ),
      },
      [name, (side) => sample(seeds, limit, (seed) => trial(best, side, seed, limit))],
    );
  });
}

export const cuts = () => besideHighs("cuts", { seeds: 9, limit: 10, pilots: [10, 14, 18] });
export const paper = () => besideHighs("paper", { seeds: 5, limit: 10, pilots: [10, 14] });

export const page = () =>
  inChromium(async (open) => {
    const untilFound = (/** @type {string} */ fragment) =>
      sample(5, Infinity, async () => {
        const tab = await open("ours", fragment);
        // Looking for the mark takes processor time from the page, so it waits.
        await tab.waitForTimeout(1000);
        const mark = await tab.waitForFunction(() => performance.getEntriesByName("found")[0]?.startTime, null, {
          polling: 200,
        });
        const milliseconds = await mark.jsonValue();
        await tab.close();
        return milliseconds / 1000;
      });
    const bytes = readdirSync("dist").reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
    printTable("The page, from a cold load on localhost", [
      ["Work", "Figure"],
      ["The first round on screen", spread(await untilFound(SHOW))],
      ["1000×1000 on screen", spread(await untilFound("#board=1000"))],
      ["The atlas to 20×20 filled, closed and dual", spread(await untilFound("#view=atlas"))],
      ["Every file of the site, gzipped", `${Math.round(bytes / 1000)} kB`],
    ]);
  });

/** What a visitor waits for with the page's own settings. */
export const waiting = () =>
  inChromium(async (open) => {
    const tab = await open("ours", "#seed=99");
    const sweep = [];
    for (const piece of ["fiveleaper", "knight", "camel", "zebra", "giraffe", "antelope", "king"]) {
      for (const board of ["5x18", "6x9", "8x8", "7x20", "10x10", "14x14", "13x22", "20x20"]) {
        for (const tour of ["closed", "open", "dual"]) {
          const puzzle = `piece=${piece}&board=${board}&tour=${tour}`;
          // Only where there is something quick to fall back on.
          if ((await solveTime(tab, `${puzzle}&method=auto&limit=0.5`)) < 0.5) sweep.push(await solveTime(tab, puzzle));
        }
      }
    }
    const proved = (/** @type {string} */ goal) => sample(5, 10, (seed) => solveTime(tab, `${goal}&seed=${seed}`));
    const limited = await sample(3, Infinity, (seed) =>
      solveTime(tab, `board=14&tour=dual&method=compact&limit=2&seed=${seed}`),
    );
    printTable("The page's solves, in Chromium", [
      ["Work", "Time"],
      [`Each of ${sweep.length} puzzles of up to 400 squares, by default`, spread({ times: sweep, limit: Infinity })],
      ["The knight's 45 turns on 8×8, proved", spread(await proved("piece=knight&fewest=turns"))],
      ["The fiveleaper's 10 straight jumps on 8×8, proved", spread(await proved("fewest=0,5"))],
      ["A time limit of 2 s", spread(limited)],
    ]);
  });
