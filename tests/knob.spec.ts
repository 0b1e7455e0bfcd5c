import { angles, causes, drag, expect, expectCounters, knob, open, PHONE, rim, select, test } from "./support/lab.ts";

async function expectBothLosses(page) {
  await expectCounters(page, [2, 2, 2]);
  expect(await causes(page)).toEqual(["first-click", "direction-change"]);
}

for (const route of ["", "#/lab?bounce=2ms"]) {
  test(`a mouse loses the first click and the reversal at "${route}", and resync does not`, async ({ page }) => {
    await open(page, route);
    await drag(page, "RRRRLL");
    await expectBothLosses(page);
    await select(page, "Decoder").selectOption("resync");
    await expectCounters(page, [2, 2, 0]);
    expect(await causes(page)).toEqual([]);
  });
}

test("jumps of the pointer across the bottom seam give every edge", async ({ page }) => {
  await open(page, "#/lab?bounce=2ms");
  const at = await rim(page);
  await page.mouse.move(...at(160));
  await page.mouse.down();
  await page.mouse.move(...at(208));
  await page.mouse.move(...at(184));
  await page.mouse.up();
  await expectBothLosses(page);
});

test("the wheel gives the same", async ({ page }) => {
  await open(page, "#/lab?bounce=2ms");
  await knob(page).hover();
  for (const move of "RRRRLL") await page.mouse.wheel(0, move === "R" ? -100 : 100);
  await expectBothLosses(page);
});

test("the keys give the same", async ({ page }) => {
  await open(page, "#/lab?bounce=2ms");
  for (const move of "RRRRLL") await knob(page).press(move === "R" ? "ArrowRight" : "ArrowLeft");
  await expectBothLosses(page);
});

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("a finger gives the same, without scrolling, and a cancelled touch ends on a detent", async ({ page }) => {
    await open(page, "#/lab?bounce=2ms");
    const [at, device] = [await rim(page), await page.context().newCDPSession(page)];
    const touch = (type, ...angle) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints: angle.map(at).map(([x, y]) => ({ x, y })) });
    await touch("touchStart", 250);
    for (const angle of angles("RRRRLL", 250, 3)) await touch("touchMove", angle);
    await touch("touchEnd");
    await expectBothLosses(page);
    expect(await page.evaluate(() => scrollY)).toBe(0);

    await touch("touchStart", 90);
    await touch("touchMove", 70);
    await touch("touchCancel");
    await expectCounters(page, [0, 0, 2]);
  });
});

test("held between detents it shows that state, and falls back when let go", async ({ page }) => {
  await open(page, "#/lab");
  const at = await rim(page);
  await page.mouse.move(...at(0));
  await page.mouse.down();
  await page.mouse.move(...at(4.8));
  await expect(page.locator(".state.now")).toHaveText("10");
  await page.mouse.up();
  await expect(page.locator(".state.now")).toHaveText("00");
  await expectCounters(page, [0, 0, 0]);
});

test("the right mouse button does not turn it", async ({ page }) => {
  await open(page, "#/lab");
  const at = await rim(page);
  await page.mouse.move(...at(0));
  await page.mouse.down({ button: "right" });
  await page.mouse.move(...at(48));
  await page.mouse.up({ button: "right" });
  await drag(page, "L");
  await expectCounters(page, [-1, -1, 0]);
});

test("Shift and an arrow cross one edge", async ({ page }) => {
  await open(page, "#/lab?detent=full");
  for (const state of ["01", "00", "10", "11"]) {
    await knob(page).press("Shift+ArrowRight");
    await expect(page.locator(".state.now")).toHaveText(state);
  }
});

test("its centre is a bouncing button with a long press", async ({ page }) => {
  await open(page, "#/lab?bounce=2ms&moves=LL");
  await knob(page).hover();
  await page.mouse.down();
  await expect(page.locator(".volume .press")).toHaveText("long press");
  await page.mouse.up();
  await expect(page.locator(".volume .press")).toHaveText("released");
  await expect(page.locator(".chart .on-tag")).toHaveText(["press", "long", "up"]);
  await expect(page.locator(".volume .position")).toHaveText("8");
});
