// The few WebDriver commands that the tests need, for Safari's engine as WebKitGTK ships it.

import { spawn } from "node:child_process";
import { expect } from "@playwright/test";
import { findBrowser } from "../../scripts/browsers.ts";
import { listen } from "../../scripts/static-host.ts";

export interface WebKit {
  open: (address: string) => Promise<unknown>;
  evaluate: <T>(script: string, ...args: unknown[]) => Promise<T>;
  choose: (selector: string, path: string) => Promise<unknown>;
}

async function freePort(): Promise<string> {
  const host = await listen(() => {});
  host.close();
  return new URL(host.address).port;
}

export async function inWebKit(use: (browser: WebKit) => Promise<void>): Promise<void> {
  const port = await freePort();
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("xvfb-run", ["-a", findBrowser("webkit"), `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env,
  });
  const call = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  };
  try {
    await expect(() => call("GET", "status")).toPass();
    const session = `session/${(await call("POST", "session", { capabilities: {} })).sessionId}`;
    await use({
      open: (url) => call("POST", `${session}/url`, { url }),
      evaluate: (script, ...args) => call("POST", `${session}/execute/sync`, { script, args }),
      async choose(value, text) {
        const element = await call("POST", `${session}/element`, { using: "css selector", value });
        return call("POST", `${session}/element/${Object.values(element)[0]}/value`, { text });
      },
    }).finally(() => call("DELETE", session));
  } finally {
    process.kill(-driver.pid);
  }
}
