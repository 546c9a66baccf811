// Trunk's post-build hook. Trunk names the program after its contents but not the files that it only copies, so this
// names the worker's script after the whole deployment, and tells the page, the worker and the service worker.
// It also minifies, as Trunk's own minifier cannot read wasm-bindgen's output.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";

/**
 * @param {string} name
 * @param {string} placeholder
 * @param {string} text
 */
function fillIn(name, placeholder, text) {
  const before = readFileSync(join(site, name), "utf8");
  if (!before.includes(placeholder)) throw new Error(`${name} has no ${placeholder} to fill in.`);
  writeFileSync(join(site, name), before.replace(placeholder, text));
}

const built = readdirSync(site).sort();
for (const name of built.filter((name) => /\.(js|css)$/.test(name))) {
  const loader = name.endsWith(".css") ? "css" : "js";
  writeFileSync(join(site, name), transformSync(readFileSync(join(site, name)), { loader, minify: true }).code);
}
const page = join(site, "index.html");
writeFileSync(page, readFileSync(page, "utf8").replace(/<!--.*?-->|^\s+/gms, ""));
const hash = createHash("sha256");
for (const name of built) hash.update(name).update(readFileSync(join(site, name)));
const version = hash.digest("hex").slice(0, 16);
const worker = `worker-${version}.js`;

fillIn("worker.js", "__BINDINGS__", `./${built.find((name) => /^app-.*\.js$/.test(name))}`);
renameSync(join(site, "worker.js"), join(site, worker));
fillIn("index.html", "__WORKER__", worker);
const files = ["./", ...readdirSync(site).filter((name) => !["index.html", "service-worker.js"].includes(name))];
fillIn("service-worker.js", '"__DEPLOYMENT__"', JSON.stringify(JSON.stringify({ version, files })));
