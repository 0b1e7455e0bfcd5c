import { readdirSync, readFileSync } from "node:fs";

import { button, drag, expect, expectCounters, open, overflow, PHONE, test } from "./support/lab.ts";
import { singleFileURL } from "./support/server.ts";

const FOLDER = "static/lessons";
/** Every step's route, counted in the lesson files. */
const STEPS = readdirSync(FOLDER).flatMap((file) => {
  const steps = readFileSync(`${FOLDER}/${file}`, "utf8").match(/^\[\[steps]]/gm);
  return steps.map((_, index) => `${/-(.*)\.toml/.exec(file)[1]}/${index + 1}`);
});

const caption = (page) => page.getByTestId("caption");
const states = async (page) => (await page.locator(".chart .plain").allTextContents()).map((text) => parseInt(text, 2)).join("");

/** Presses `keys` in turn until the course ends, and gives the steps that went by. */
async function walk(page, keys, { fitsHeight }) {
  const seen = new Set();
  for (let presses = 0; ; presses++) {
    const view = await page.evaluate(() => ({
      step: /lessons\/([^?]+)/.exec(location.hash)?.[1],
      text: document.body.innerText,
    }));
    if (!view.step) return [...seen];
    seen.add(view.step);
    await page.locator(".chart .wire").first().waitFor({ state: "attached" });
    expect(view.text, view.step).not.toMatch(/\{[a-z-]+\}/);
    const [wider, taller] = await overflow(page);
    expect.soft([wider, fitsHeight ? taller : 0], view.step).toEqual([0, 0]);
    await page.keyboard.press(keys[presses % keys.length]);
  }
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("a clicker presents the whole course from the single file, offline", async ({ page, context }) => {
  await context.setOffline(true);
  await page.goto(`${singleFileURL}#/lessons/inside/1`);
  await button(page, "Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  expect(await walk(page, ["PageDown", "Space", "ArrowRight"], { fitsHeight: true })).toEqual(STEPS);
});

test("every step fits the width of a phone", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, "#/lessons");
  await page.keyboard.press("ArrowRight");
  expect(await walk(page, ["ArrowRight"], { fitsHeight: false })).toEqual(STEPS);
});

for (const [route, columns] of [
  ["diagram-1/1", "1023102310"],
  ["diagram-1/3", "013201320"],
  ["diagram-3a/1", "102310231013"],
  ["diagram-3b/1", "01320132023"],
  ["diagram-4/1", "1023102320"],
  ["diagram-4/2", "013201310"],
]) {
  test(`${route} reveals its columns one a key press`, async ({ page }) => {
    await open(page, `#/lessons/${route}`);
    for (let shown = 1; shown <= columns.length; shown++) {
      if (shown > 1) await page.keyboard.press("ArrowRight");
      await expect.poll(() => states(page)).toBe(columns.slice(0, shown));
    }
    await page.keyboard.press("PageUp");
    await expect.poll(() => states(page)).toBe(columns.slice(0, -1));
  });
}

test("a wrong prediction is answered by showing what happens, and a reload keeps it", async ({ page }) => {
  await open(page, "#/lessons/first-click/1");
  await expectCounters(page, [0, 0, 0]);
  await page.getByRole("group", { name: "Predict" }).getByRole("button", { name: "3" }).click();
  await expect(caption(page)).toContainText("Not so Answer: 2.");
  await expectCounters(page, [3, 2, 1]);
  await expect(page).toHaveURL(/guess=0/);
  await page.reload();
  await expect(caption(page)).toContainText("Not so");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("2");
  await expect(caption(page)).toContainText("Right");
});

test("the simulator checks a task, the run opens in the Lab, and Back returns to it", async ({ page }) => {
  await open(page, "#/lessons/diagram-3a/2");
  await drag(page, "RRL");
  await expectCounters(page, [1, 2, 1]);
  await expect(caption(page)).toBeEmpty();
  await drag(page, "R");
  await expect(caption(page)).toContainText("Done");
  await button(page, "Open in the Lab").click();
  await expect(page).toHaveURL(/#\/lab\?.*start=expect-cw/);
  await expectCounters(page, [2, 2, 2]);
  await page.goBack();
  await expect(caption(page)).toContainText("Done");
});

test("presenting at 1920×1080 has text for the back row", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page, "#/lessons/diagram-3a/1?beat=11&present=on");
  for (const text of [page.locator(".prose p"), page.locator(".chart .plain").first()]) {
    expect((await text.boundingBox()).height).toBeGreaterThan(28);
  }
  expect(await overflow(page)).toEqual([0, 0]);
});

test("a step that shows an exercise solved is among the answers", async ({ page }) => {
  await open(page, "#/lessons/direction/worksheet");
  await expect(page.getByRole("region", { name: "Answers" })).toContainText("A ≠ B is clockwise");
  await expect(page.locator(".card").first().getByRole("heading", { level: 2 })).toHaveText(["1. Wake up when A changes", "2. Use the table"]);
});

test("a worksheet keeps its answers for a page of their own", async ({ page }) => {
  await open(page, "#/lessons/diagram-3b/worksheet");
  await page.emulateMedia({ media: "print" });
  const answers = page.getByRole("region", { name: "Answers" });
  await expect(answers.locator(".on-bad")).toHaveText(["lost"]);
  await expect(page.locator(".on-bad")).toHaveCount(1);
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(2);
});
