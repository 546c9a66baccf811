// Firefox and WebKit behind one small interface: go to an address, run a function in the page, take a screenshot.

import { spawn } from "node:child_process";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

export async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  const page = await browser.newPage();
  await page.setViewport({ width: 1300, height: 900 });
  return {
    goto: (address) => page.goto(address),
    run: (work, ...values) => page.evaluate(work, ...values),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

function freePort() {
  const server = createServer();
  return new Promise((resolve) =>
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    }),
  );
}

/** Plain WebDriver, on the driver's own MiniBrowser. It needs a display. */
export async function webkit() {
  const port = await freePort();
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  process.on("exit", () => driver.kill());
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  for (let tries = 0; tries < 100 && !(await call("GET", "/status").catch(() => false)); tries++) await sleep(100);
  const capabilities = { alwaysMatch: { timeouts: { script: 120_000 } } };
  const session = `/session/${(await call("POST", "/session", { capabilities })).sessionId}`;
  await call("POST", `${session}/window/rect`, { width: 1340, height: 980 });
  return {
    goto: (url) => call("POST", `${session}/url`, { url }),
    run: (work, ...args) => call("POST", `${session}/execute/sync`, { script: `return (${work})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await call("GET", `${session}/screenshot`), "base64"),
    close: () => call("DELETE", session).finally(() => driver.kill()),
  };
}
