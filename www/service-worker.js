// Keeps one whole deployment for offline use. Code files are named after their contents, so a page can only ever
// load its own; and a deployment's files are stored all together or not at all.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** @type {{ version: string, files: string[] }} Filled in by scripts/lib/finish-site.js. */
const DEPLOYMENT = JSON.parse("__DEPLOYMENT__");
// Several sites can share an origin, and so its caches.
const PREFIX = `fiveleaper ${worker.registration.scope} `;
const CACHE = PREFIX + DEPLOYMENT.version;
const OUR_PAGE = "<title>Fiveleaper</title>";
const NETWORK_PATIENCE_MS = 3000;

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

async function store() {
  const responses = await Promise.all(DEPLOYMENT.files.map((file) => fetch(file, { cache: "no-cache" })));
  const page = await responses[DEPLOYMENT.files.indexOf("./")].clone().text();
  if (!responses.every((response) => response.ok) || !page.includes(DEPLOYMENT.version)) {
    throw new Error("The site is in the middle of a deployment.");
  }
  const cache = await caches.open(CACHE);
  await Promise.all(responses.map((response, place) => cache.put(DEPLOYMENT.files[place], response)));
  await worker.skipWaiting();
}

/** The deployment before this one stays, for tabs that still run it and may have to restart their solver. */
async function forgetOld() {
  const earlier = (await ownCaches()).filter((name) => name !== CACHE);
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** Something else is served at this address now, and must not be hidden. */
async function retire() {
  const own = await ownCaches();
  await Promise.all([worker.registration.unregister(), ...own.map((name) => caches.delete(name))]);
}

/**
 * The newest page if the network gives it soon, or else the stored one.
 * @param {Request} request
 */
async function page(request) {
  const stored = await caches.match("./", { cacheName: CACHE });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, stored));
  const answer = fresh.then(async (response) => {
    if (response.status >= 500) return stored;
    if (!(await response.clone().text()).includes(OUR_PAGE)) await retire();
    return response;
  });
  return Promise.race([answer.catch(() => stored), late]);
}

/** @param {Request} request */
async function file(request) {
  return (await caches.match(request, { cacheName: CACHE })) ?? (await older(request)) ?? fetch(request);
}

/** @param {Request} request */
async function older(request) {
  const own = await ownCaches();
  return (await Promise.all(own.map((cacheName) => caches.match(request, { cacheName })))).find(Boolean);
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(forgetOld()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(worker.registration.scope)) return;
  const path = request.url.slice(worker.registration.scope.length).split(/[?#]/)[0];
  event.respondWith(["", "index.html"].includes(path) ? page(request) : file(request));
});
