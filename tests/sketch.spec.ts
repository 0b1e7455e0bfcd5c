// During a drag a worker paints the pictures. The browser's own drawing of the SVG is what it must match.

import { angles, expect, expectCounters, open, rim, test } from "./support/lab.ts";

const LAB = [".chart-view", ".knob", ".inside", ".volume", "[data-testid=turned]", "[data-testid=lost]"];

async function expectSketched(page, pictures) {
  for (const picture of pictures) await expect(page.locator(`${picture} .sketch`)).toHaveCount(1);
}

/** Drags on until every picture is a sketch, and keeps hold of the knob. */
async function dragUntilSketched(page, pictures, moves = "RRRRRRLLLLRRR") {
  const at = await rim(page);
  await page.mouse.move(...at(0));
  await page.mouse.down();
  for (const angle of angles(moves, 0, 3)) await page.mouse.move(...at(angle));
  await expectSketched(page, pictures);
}

/** Runs in the page: how many spots of one image have no like colour within a pixel in the other. */
async function countDifferences(images) {
  const read = async (base64) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    pen.drawImage(bitmap, 0, 0);
    return pen.getImageData(0, 0, bitmap.width, bitmap.height);
  };
  const [one, other] = await Promise.all(images.map(read));
  const row = 4 * one.width;
  const near = [-row - 4, -row, -row + 4, -4, 0, 4, row - 4, row, row + 4];
  let differences = 0;
  for (const [from, to] of [[one.data, other.data], [other.data, one.data]]) {
    for (let at = 2 * row; at < from.length - 2 * row; at += 4) {
      const isUnlike = (channel) => {
        const around = near.map((step) => to[at + step + channel]);
        const [least, most] = [Math.min(...around), Math.max(...around)];
        // Edges are smoothed differently, but a flat area must have the same colour.
        const slack = least === most && near.every((step) => from[at + step + channel] === from[at + channel]) ? 3 : 80;
        return from[at + channel] < least - slack || from[at + channel] > most + slack;
      };
      if (from[at + 1] !== to[at + 1] && [0, 1, 2].some(isUnlike)) differences++;
    }
  }
  return differences;
}

async function differences(page, selector) {
  const without = async (hidden) => {
    const image = await page.locator(selector).screenshot({ style: `${hidden} { opacity: 0 }` });
    return image.toString("base64");
  };
  return page.evaluate(countDifferences, [await without(".sketch"), await without("svg:has(+ .sketch)")]);
}

const CASES = [
  { name: "the Lab", route: "#/lab?bounce=2ms", look: { colorScheme: "light" } },
  { name: "a filter on the time axis, dark", route: "#/lab?bounce=2ms&filter=rc&moves=RR&axis=time", look: { colorScheme: "dark" } },
  { name: "a phone", route: "#/lab?bounce=2ms", look: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2 } },
  { name: "Compare", route: "#/compare?bounce=2ms", look: {}, pictures: [".chart-view", ".knob"] },
];

for (const { name, route, look, pictures = LAB } of CASES) {
  test.describe(() => {
    test.use(look);
    test(`a sketch looks like the SVG that it covers: ${name}`, async ({ page }) => {
      await open(page, route);
      await expect(page.getByRole("alert")).toHaveCount(0);
      await dragUntilSketched(page, pictures);
      for (const picture of pictures) await expect.poll(() => differences(page, picture), picture).toBeLessThan(12);
      await expectSketched(page, pictures);
      await page.mouse.up();
      await expect(page.locator(".sketch")).toHaveCount(0);
    });
  });
}

/** Runs in the page: turns the held knob by `degrees` a frame. Lists what `selector` last held in each. */
async function watchWhileTurning([selector, frames, degrees = 4]) {
  const knob = document.querySelector(".knob");
  const { x, y, width } = knob.getBoundingClientRect();
  const seen = [];
  for (let frame = 1; frame <= frames; frame++) {
    const angle = (degrees * frame * Math.PI) / 180;
    const [clientX, clientY] = [x + width * (0.5 + 0.38 * Math.sin(angle)), y + width * (0.5 - 0.38 * Math.cos(angle))];
    knob.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
    await new Promise(requestAnimationFrame);
    seen.push([...document.querySelectorAll(selector)].at(-1)?.textContent);
  }
  return seen;
}

async function turnWithoutRest(page, selector, frames, degrees) {
  await open(page, "#/lab?decoder=resync");
  await page.mouse.move(...(await rim(page))(0));
  await page.mouse.down();
  return page.evaluate(watchWhileTurning, [selector, frames, degrees]);
}

test("the sentence fades in a long fast drag, and all catches up when the hand rests", async ({ page }) => {
  const faded = await turnWithoutRest(page, "[data-outrun] .explanation", 90);
  expect(faded[0]).toBeUndefined();
  expect(faded.some(Boolean)).toBe(true);
  await expectCounters(page, [30, 30, 0]);
  await expect(page.getByTestId("story")).toContainText("30");
  await expect(page.locator(".explanation")).toHaveCSS("opacity", "1");
});

test("a slow drag is told edge by edge", async ({ page }) => {
  const titles = await turnWithoutRest(page, ".explanation h2", 260, 0.05);
  expect([...new Set(titles)]).toEqual(["Power-up", "No step", "Counted +1"]);
});

const WITHOUT_PAINTER = {
  "has no workers": () => delete window.Worker,
  "cannot hand over a canvas": () => delete HTMLCanvasElement.prototype.transferControlToOffscreen,
  "never starts the worker": () => (window.Worker = class { postMessage() {} }),
};

for (const [lack, cause] of Object.entries(WITHOUT_PAINTER)) {
  test(`the SVG follows a drag in a browser that ${lack}`, async ({ page }) => {
    await page.addInitScript(cause);
    const labels = await turnWithoutRest(page, ".chart .faint", 60);
    expect(new Set(labels).size).toBeGreaterThan(15);
  });
}

test("a worker that fails in the middle of a drag leaves the SVG to carry on", async ({ page, complaints }) => {
  await open(page, "#/lab");
  await dragUntilSketched(page, [".chart-view"], "RRRRRR");
  await page.workers()[0].evaluate(() => delete self.Path2D);
  const labels = await page.evaluate(watchWhileTurning, [".chart .faint", 90]);
  await expect(page.locator(".sketch")).toHaveCount(0);
  expect(new Set(labels.slice(-30)).size).toBeGreaterThan(5);
  expect(complaints.splice(0).join()).toContain("Path2D");
});
