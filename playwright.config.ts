import { defineConfig } from "@playwright/test";

import { findChromium } from "./tests/support/chromium.ts";
import { baseURL, port } from "./tests/support/server.ts";

export default defineConfig({
  globalSetup: "./tests/support/server.ts",
  // Runs on different ports share nothing, so they can overlap.
  outputDir: `test-results/${port}`,
  forbidOnly: true,
  fullyParallel: true,
  workers: "100%",
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium() },
  },
  projects: [
    { name: "tests", testDir: "tests", testMatch: "*.spec.ts" },
    { name: "bench", testDir: "tests/bench", testMatch: "*.bench.ts", timeout: 600_000 },
  ],
});
