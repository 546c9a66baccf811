// A short run in the engine named as the argument. Its screenshots go to test-results/.
// The page runs in a frame, because these browsers cannot make a window as narrow as a phone.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../../scripts/lib/static-server.js";
import { VIEWS } from "../browser/views.js";
import { firefox, webkit } from "./engines.js";

/** In the page, before all else. WebDriver has no way to read the console. */
function noteErrors() {
  console.error = (...words) => parent.errors.push(words.join(" "));
  addEventListener("error", (event) => parent.errors.push(event.message ?? "a file failed to load"), true);
  addEventListener("unhandledrejection", (event) => parent.errors.push(String(event.reason)));
}

/** In the outer page. */
function helpers() {
  window.errors = [];
  window.until = async (holds, what) => {
    for (let tries = 0; !holds(); tries++) {
      if (tries > 1800) {
        throw new Error(`Never came: ${what}. The page says: ${status$()?.textContent} Errors: [${errors}]`);
      }
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  window.status$ = () => frames[0].document.querySelector("[role=status]");
}

async function visit(fragment, status, width) {
  const frame = Object.assign(document.createElement("iframe"), { src: `index.html${fragment}`, width, height: 850 });
  document.body.replaceChildren(frame);
  await until(() => status$()?.dataset.status === status, `${status} for ${fragment}`);
  await new Promise((resolve) => setTimeout(resolve, 200));
  const { document: page, location } = frames[0];
  return {
    sideways: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    diagram: page.querySelector(".diagram")?.getBoundingClientRect().width ?? 0,
    said: status$().textContent,
    link: location.hash,
    errors,
  };
}

/** More edits than WebKit allows history calls. */
async function stepTheSeed() {
  const { document: page, location, history } = frames[0];
  const [field, entries] = [page.querySelector("input[placeholder='0']"), history.length];
  for (let seed = 1; seed <= 130; seed++) {
    field.value = seed;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
  await until(() => location.hash.includes("seed=130&moves="), "the last seed in the address");
  return history.length - entries;
}

const SEEDED = "#board=6x9&seed=3&method=paper";
const engine = process.argv[2];

async function viewOpens(browser, place, width) {
  const [fragment, status] = VIEWS[place];
  const { sideways, diagram, errors } = await browser.run(visit, fragment, status, width);
  writeFileSync(`test-results/${engine}/${width}-${place}.png`, await browser.screenshot());
  assert.deepEqual({ fragment, width, sideways, errors }, { fragment, width, sideways: 0, errors: [] });
  assert.ok(diagram < 100, `the piece diagram is ${diagram} px wide`);
}

async function tourIsAsNative(browser) {
  const { link } = await browser.run(visit, SEEDED, "found", 1280);
  const native = execFileSync("target/debug/fiveleaper", "solve 6x9 --seed 3 --method paper --format url".split(" "));
  assert.equal(link.split("moves=")[1], native.toString().trim().split("moves=")[1]);
}

async function linkReopens(browser) {
  const { link } = await browser.run(visit, SEEDED, "found", 1280);
  assert.match((await browser.run(visit, link, "found", 1280)).said, /Found in the link/);
}

async function editsShareAnEntry(browser) {
  await browser.run(visit, SEEDED, "found", 1280);
  assert.ok((await browser.run(stepTheSeed)) <= 1, "a burst of edits made several history entries");
}

/** Runs the checks in a fresh browser, taking each off the list as it passes. */
async function runInTurn(checks, address) {
  const browser = await { firefox, webkit }[engine]();
  try {
    await browser.goto(address);
    while (checks.length > 0) {
      await checks[0](browser);
      checks.shift();
    }
  } finally {
    // A browser that has crashed cannot close, and that must not hide the first error.
    await browser.close().catch(() => {});
  }
}

const instead = {
  "index.html": readFileSync("dist/index.html", "utf8").replace("<head>", `<head><script>(${noteErrors})()</script>`),
  "outer.html": `<!doctype html><script>(${helpers})()</script><body style="margin:0">`,
  "service-worker.js": "",
};
const site = await serve("dist", { instead });
const address = `${site.address}outer.html`;
const viewsAt = (width) => VIEWS.map((_, place) => (browser) => viewOpens(browser, place, width));
const checks = [...viewsAt(390), ...viewsAt(1280), tourIsAsNative, linkReopens, editsShareAnEntry];
const total = checks.length;
mkdirSync(`test-results/${engine}`, { recursive: true });
try {
  await runInTurn(checks, address);
} catch (error) {
  // WebKit on Linux now and then overwrites a running program's variables: see docs/architecture.md. So the whole run
  // may fail once. A fault that always shows fails again.
  if (engine !== "webkit") throw error;
  console.log(`${engine}: trying once more, after: ${error.message}`);
  await runInTurn(checks, address);
} finally {
  site.close();
}
console.log(`${engine}: ${total} passed, 0 failed`);
