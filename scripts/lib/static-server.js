// A plain static host on localhost, for scripts/serve, the browser tests and the benchmark.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};

/**
 * Serves `folder` under `path`. Port 0 takes any free port.
 * @param {string} folder
 * @param {{ port?: number, path?: string, instead?: Record<string, string> }} [options] `instead` replaces files by name
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export function serve(folder, { port = 0, path = "/", instead = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      if (!pathname.startsWith(path)) throw new Error("outside the site");
      const file = normalize(`/${decodeURIComponent(pathname.slice(path.length)) || "index.html"}`);
      const body = instead[file.slice(1)] ?? (await readFile(join(folder, file)));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ address: `http://localhost:${bound.port}${path}`, close: () => server.close().closeAllConnections() });
    });
  });
}
