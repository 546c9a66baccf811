// Serves dist/ on $PORT or 8080, or on any free port if that one is taken.

import { serve } from "./static-server.js";

const port = Number(process.env.PORT ?? 8080);
const { address } = await serve("dist", { port }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.error(`Port ${port} is taken, so the page is on another.`);
  return serve("dist");
});
console.log(`Fiveleaper is at ${address} (Ctrl+C stops it)`);
