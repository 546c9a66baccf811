// Starts the program in a web worker, from the compiled module that the page sends first.

/** Filled in by scripts/lib/finish-site.js. */
const BINDINGS = "__BINDINGS__";

self.onmessage = async ({ data }) => {
  try {
    const { default: start } = await import(BINDINGS);
    await start({ module_or_path: data });
  } catch (error) {
    // The page hears of an error, but not of a rejected promise.
    reportError(error);
  }
};
