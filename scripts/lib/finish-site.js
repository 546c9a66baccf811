// Trunk's post-build hook. Trunk names the page's files after their contents but not the worker's, so this moves the
// worker into a folder named after the whole deployment, and tells the page and the service worker.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const WORKER_FILES = ["worker.js", "worker_bg.wasm"];
// Unlike Trunk's own loader, this one reports a failed download: only a thrown error reaches the page.
const LOADER = `importScripts("worker.js");
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch((error) => setTimeout(() => { throw error; }));
`;

/**
 * @param {string} path
 * @param {string} placeholder
 * @param {string} text
 */
function fillIn(path, placeholder, text) {
  const before = readFileSync(path, "utf8");
  if (!before.includes(placeholder)) throw new Error(`${path} has no ${placeholder} to fill in.`);
  writeFileSync(path, before.replace(placeholder, text));
}

/** @param {string} site the folder that Trunk has built */
function finishSite(site) {
  const built = readdirSync(site).sort();
  const hash = createHash("sha256").update(LOADER);
  for (const name of built) hash.update(name).update(readFileSync(join(site, name)));
  const version = `solver-${hash.digest("hex").slice(0, 16)}`;

  mkdirSync(join(site, version));
  for (const name of WORKER_FILES) renameSync(join(site, name), join(site, version, name));
  writeFileSync(join(site, version, "worker_loader.js"), LOADER);
  fillIn(join(site, "index.html"), "worker_loader.js", `${version}/worker_loader.js`);

  const own = built.filter((name) => !["index.html", "service-worker.js", ...WORKER_FILES].includes(name));
  const files = ["./", ...own, ...readdirSync(join(site, version)).map((name) => `${version}/${name}`)];
  fillIn(join(site, "service-worker.js"), '"__DEPLOYMENT__"', JSON.stringify(JSON.stringify({ version, files })));
}

finishSite(process.env.TRUNK_STAGING_DIR ?? "dist");
