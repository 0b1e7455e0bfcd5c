// The page's budgets, measured on the release build. docs/performance.md has the method.

import { gzipSync } from "node:zlib";

import type { Browser, Page } from "@playwright/test";

import { button, dropFile, expect, open, rim, test } from "../support/lab.ts";

const SLOWDOWN = 4;
const FRAMES = 300;
const FRAME_BUDGET = 16;
const ROUNDS = 5;

/** The least that a page with a knob can do. What it takes is the browser's and the machine's share. */
const BARE_PAGE = `<div role="slider" aria-label="Knob" style="width:200px;height:200px;background:gray;will-change:rotate"></div><p>0</p>
<script>
  const [knob, counter] = document.body.children;
  knob.onpointerdown = (event) => knob.setPointerCapture(event.pointerId);
  knob.onpointermove = ({ x, y }) => requestAnimationFrame(() => (knob.style.rotate = (counter.firstChild.data = x + y) + "deg"));
</script>`;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  tdur?: number;
  args: { src_func?: string };
}

test.describe.configure({ mode: "default" });

function report(what: string, figure: string): void {
  console.log(`${what.padEnd(58)}${figure}`);
}

/** Takes the measures in turn, round after round, so that a busy spell of the machine hits all alike. */
async function medians(measures: Record<string, () => Promise<number>>): Promise<number[]> {
  const results = Object.values(measures).map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, measure] of Object.values(measures).entries()) results[at].push(await measure());
  }
  return Object.keys(measures).map((what, at) => {
    const sorted = results[at].sort((a, b) => a - b);
    const [least, median, most] = [0, ROUNDS >> 1, ROUNDS - 1].map((rank) => sorted[rank].toFixed(1));
    report(what, `${median} ms (${least} to ${most})`);
    return sorted[ROUNDS >> 1];
  });
}

/** The 95th percentile of the main thread's processor time per frame, in milliseconds. */
async function frameWork(browser: Browser, page: Page, slowdown: number, act: (frame: number) => Promise<void>): Promise<number> {
  for (let frame = 0; frame < 30; frame++) await act(frame);
  const device = await page.context().newCDPSession(page);
  await device.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  await browser.startTracing(page, { categories: ["toplevel"] });
  for (let frame = 30; frame < 30 + FRAMES; frame++) await act(frame);
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  await device.send("Emulation.setCPUThrottlingRate", { rate: 1 });

  const frames = events.filter((event) => event.args.src_func === "ScheduledActionSendBeginMainFrame").sort((a, b) => a.ts - b.ts);
  expect(frames.length).toBeGreaterThan(FRAMES / 4);
  const work = new Array<number>(frames.length).fill(0);
  for (const { name, pid, tid, ts, tdur } of events) {
    const isTask = name === "ThreadControllerImpl::RunTask" && pid === frames[0].pid && tid === frames[0].tid;
    const frame = isTask ? frames.findIndex((next) => next.ts >= ts) : -1;
    if (frame > 0) work[frame] += (tdur ?? 0) / 1000;
  }
  return work.sort((a, b) => a - b)[Math.floor(0.95 * work.length)];
}

/** Drags by so many `degrees` a frame, turning back every 60 frames. A click is 12. */
async function dragWork(browser: Browser, page: Page, slowdown: number, degrees = 4): Promise<number> {
  const at = await rim(page);
  await page.mouse.move(...at(0));
  await page.mouse.down();
  // Playwright's own mouse runs a script in the page at every move of a drag.
  const device = await page.context().newCDPSession(page);
  const work = await frameWork(browser, page, slowdown, async (frame) => {
    const [x, y] = at(degrees * (60 - Math.abs(60 - (frame % 120))));
    await device.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button: "left", buttons: 1 });
  });
  await page.mouse.up();
  return work;
}

test("first load", async ({ page }) => {
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => sizes.push(response.body().then((body) => gzipSync(body, { level: 9 }).length)));
  await open(page, "");
  const kilobytes = (await Promise.all(sizes)).reduce((sum, size) => sum + size) / 1000;
  report("First load, gzipped", `${kilobytes.toFixed(0)} KB`);
  expect(kilobytes).toBeLessThan(400);
});

for (const screen of ["Lab", "Compare"]) {
  test(`dragging in ${screen}`, async ({ browser, page }) => {
    const measure = async (moves: string, slowdown = SLOWDOWN, degrees?: number): Promise<number> => {
      await open(page, "#/lab");
      await dropFile(page, "run.txt", `Knob Lab run\nv=1&bounce=2ms&moves=${moves}`);
      await expect(page.getByTestId("turned")).toHaveText(String(moves.length));
      if (screen === "Compare") {
        await page.getByRole("link", { name: screen }).click();
        await expect(page.locator("tbody tr")).toHaveCount(12, { timeout: 120_000 });
      }
      return dragWork(browser, page, slowdown, degrees);
    };
    const [, fresh, long, slow] = await medians({
      [`${screen}: drag with bounce, p95`]: () => measure("R", 1),
      [`${screen}: the same, CPU slowed ${SLOWDOWN}×`]: () => measure("R"),
      // A click has two edges, each with two pulses on average: ten edges at the contacts.
      [`${screen}: the same after 100,000 edges`]: () => measure("R".repeat(10_000)),
      [`${screen}: a slow drag, CPU slowed ${SLOWDOWN}×`]: () => measure("R", SLOWDOWN, 0.15),
      [`A bare page, CPU slowed ${SLOWDOWN}×`]: async () => {
        await page.goto(`data:text/html,${encodeURIComponent(BARE_PAGE)}`);
        return dragWork(browser, page, SLOWDOWN);
      },
    });
    expect.soft(fresh).toBeLessThan(FRAME_BUDGET);
    expect.soft(slow).toBeLessThan(FRAME_BUDGET);
    expect.soft(long / fresh).toBeLessThan(1.25);
  });
}

test("pan and zoom on a million edges", async ({ browser, page }) => {
  const states = ["1,1", "0,1", "0,0", "1,0"];
  const rows = Array.from({ length: 1_000_001 }, (_, edge) => `${(edge * 0.005 + Math.floor(edge / 400)).toFixed(3)},${states[edge % 4]}`);
  await open(page, "#/your-knob");
  await page.locator("input[type=file]").first().setInputFiles({ name: "long.csv", mimeType: "text/csv", buffer: Buffer.from(`Time [s],A,B\n${rows.join("\n")}\n`) });
  await expect(page.getByTestId("turned")).toHaveText("1000000", { timeout: 120_000 });
  await expect(page.getByRole("progressbar")).toHaveCount(0, { timeout: 300_000 });
  const wheel = (frame: number): Promise<void> => {
    const way = frame % 120 < 60 ? -1 : 1;
    return frame % 2 ? page.mouse.wheel(60 * way, 0) : page.mouse.wheel(0, 100 * way);
  };
  const measure = async (slowdown: number): Promise<number> => {
    await button(page, "Show the whole run").click();
    await page.locator(".chart-view").hover();
    return frameWork(browser, page, slowdown, wheel);
  };
  const [work] = await medians({
    "Pan and zoom, 1,000,000 edges, p95": () => measure(1),
    [`The same, CPU slowed ${SLOWDOWN}×`]: () => measure(SLOWDOWN),
  });
  expect(work).toBeLessThan(FRAME_BUDGET);
});
