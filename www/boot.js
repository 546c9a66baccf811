// Runs before the WebAssembly: says what is wrong if that cannot start, and turns on offline use.

/** @param {string} id */
function showNotice(id) {
  const show = () => document.getElementById(id)?.removeAttribute("hidden");
  document.addEventListener("DOMContentLoaded", show);
  show();
}

function noteFailedStart() {
  if (!document.getElementById("app")?.firstChild) {
    showNotice(typeof WebAssembly === "object" ? "failed" : "no-wasm");
  }
}

if (typeof WebAssembly !== "object") showNotice("no-wasm");
addEventListener("unhandledrejection", noteFailedStart);
// A script that fails to load tells only its own element, so this listens on the way down.
addEventListener(
  "error",
  (event) => {
    if (event.target === window || event.target instanceof HTMLScriptElement) noteFailedStart();
  },
  true,
);

// Storing the site waits a moment, so that it does not slow the first tour. Where it is refused, as on plain HTTP, the
// page works all the same, only not offline.
const STORE_AFTER_MS = 500;
addEventListener("load", () => {
  setTimeout(() => navigator.serviceWorker?.register("service-worker.js").catch(() => {}), STORE_AFTER_MS);
});
