// Serves dist/ on $PORT or 8080, or on any free port if that one is taken.

import { serve } from "./static-server.js";

// A real service worker would go on answering for this port after the server ends. This one removes itself, and so any
// that an earlier run has left.
const instead = {
  "service-worker.js": "oninstall = () => skipWaiting(); onactivate = () => registration.unregister();",
};
const port = Number(process.env.PORT ?? 8080);
const { address } = await serve("dist", { port, instead }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.error(`Port ${port} is taken, so the page is on another.`);
  return serve("dist", { instead });
});
console.log(`Fiveleaper is at ${address} (Ctrl+C stops it)`);
