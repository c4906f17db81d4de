import { defineConfig } from "@playwright/test";
import { chromeLaunch } from "./scripts/browsers.ts";

export default defineConfig({
  testDir: "tests/browser",
  reporter: "list",
  workers: 1,
  forbidOnly: !!process.env.CI,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: { actionTimeout: 60_000, launchOptions: chromeLaunch, viewport: { width: 1366, height: 860 } },
});
