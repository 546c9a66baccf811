import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  // Playwright empties this folder, and the smoke runs write beside it.
  outputDir: "test-results/chromium",
  // Generous, because these only catch a hang: speed is the benchmark's business.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "dot",
  use: {
    // Emulating a graphics card costs more than drawing without one.
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] },
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: "reduce" },
    serviceWorkers: "block",
  },
});
