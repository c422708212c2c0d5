import type { Page } from "@playwright/test";
import { expect, test } from "./fixture";
import { openPaused, type StageWindow, stageFrame, stageStats } from "./support/stage";

const colours = {
  arm1: 0x0072b2,
  arm2: 0xf0a31c,
  method1: 0x6338c9,
  method2: 0xcf2a3d,
  paper: 0xffffff,
  darkPaper: 0x14181f,
};
type Census = Record<keyof typeof colours, number>;

const screenshot = (page: Page) => page.locator(stageFrame).screenshot();

/** Counts the pixels of each known colour in the stage, as the screen shows it. */
async function census(page: Page): Promise<Census> {
  const png = (await screenshot(page)).toString("base64");
  const counts = await page.evaluate(
    async ({ png, wanted }) => {
      const bytes = Uint8Array.from(atob(png), (character) => character.charCodeAt(0));
      const bitmap = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
      if (!context) throw new Error("no 2D canvas");
      context.drawImage(bitmap, 0, 0);
      const pixels = new DataView(
        context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer,
      );
      const found = new Map(wanted.map((colour) => [colour, 0]));
      for (let offset = 0; offset < pixels.byteLength; offset += 4) {
        const colour = pixels.getUint32(offset) >>> 8;
        const count = found.get(colour);
        if (count !== undefined) found.set(colour, count + 1);
      }
      return [...found.values()];
    },
    { png, wanted: Object.values(colours) },
  );
  return Object.fromEntries(Object.keys(colours).map((name, i) => [name, counts[i]])) as Census;
}

/** Searches the stage for a kind of thing, and returns the middle of the first run of it in the page. */
function find(page: Page, kind: string, agent?: number) {
  return page.locator(stageFrame).evaluate(
    (frame: HTMLIFrameElement, { kind, agent }) => {
      const program = (frame.contentWindow as StageWindow).stageProgram;
      const box = frame.getBoundingClientRect();
      const matches = (x: number, y: number) => {
        const target = program.point(x, y);
        return target.kind === kind && (target.kind !== "agent" || target.agent === agent);
      };
      for (let y = 0; y < box.height; y += 10) {
        for (let x = 0; x < box.width; x += 10) {
          if (![0, 16].every((dx) => matches(x + dx, y) && matches(x + dx, y + 16))) continue;
          program.point(-1, -1);
          return { x: box.left + x + 8, y: box.top + y + 8 };
        }
      }
      throw new Error(`the stage shows no ${kind}`);
    },
    { kind, agent },
  );
}

test("the pixels follow the run and the theme", async ({ page }) => {
  await openPaused(page, 1200);
  const before = await census(page);
  expect(before.method1).toBeGreaterThan(100);
  expect(before.method2).toBeGreaterThan(100);
  expect(before.arm1).toBeGreaterThan(3 * before.arm2);

  await page.evaluate(() => window.drfc.seek(2400));
  const after = await census(page);
  expect(after.arm2).toBeGreaterThan(3 * after.arm1);

  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await census(page)).darkPaper).toBeGreaterThan(0.9 * after.paper);
});

test("a lost WebGL context gives back the same picture", async ({ page }) => {
  await openPaused(page, 1660);
  const before = await census(page);
  const state = await page.evaluate(() => window.drfc.state());
  const lost = await page.locator(stageFrame).elementHandle();
  await lost?.evaluate((frame: HTMLIFrameElement) => {
    const context = frame.contentDocument?.querySelector("canvas")?.getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
  });
  await lost?.waitForElementState("hidden");
  await expect(page.locator(stageFrame)).toHaveCSS("opacity", "1");
  // Sprites land elsewhere in a new atlas, which moves a few pixels by one level.
  const after = await census(page);
  for (const colour of ["arm1", "arm2", "method1", "method2", "paper"] as const) {
    expect(after[colour] / before[colour], colour).toBeCloseTo(1, 1);
  }
  expect(await page.evaluate(() => window.drfc.state())).toEqual(state);
});

test("the canvas has a pixel for each of the screen's, also when their ratio changes", async ({
  page,
}) => {
  await openPaused(page, 1200);
  const session = await page.context().newCDPSession(page);
  const ratio = () =>
    page.locator(stageFrame).evaluate((frame: HTMLIFrameElement) => {
      return (frame.contentDocument?.querySelector("canvas")?.width ?? 0) / frame.clientWidth;
    });
  for (const deviceScaleFactor of [2, 1.25, 1]) {
    const metrics = { width: 1280, height: 720, deviceScaleFactor, mobile: false };
    await session.send("Emulation.setDeviceMetricsOverride", metrics);
    // Unlike a real screen, an emulated one does not make Chromium look at media queries again.
    await page.emulateMedia({ contrast: deviceScaleFactor === 1.25 ? "no-preference" : "more" });
    await expect.poll(ratio).toBeCloseTo(deviceScaleFactor, 2);
  }
  await expect.poll(async () => (await census(page)).arm1).toBeGreaterThan(3000);
});

test("it draws nothing while paused", async ({ page }) => {
  await openPaused(page, 1200);
  await page.waitForTimeout(500);
  const { frames } = await stageStats(page);
  await page.waitForTimeout(1500);
  expect((await stageStats(page)).frames).toBe(frames);

  await page.evaluate(() => window.drfc.play());
  await expect.poll(async () => (await stageStats(page)).frames).toBeGreaterThan(frames + 2);
});

test("a curve can be read, an agent picked, and the keys stay with the page", async ({ page }) => {
  await openPaused(page, 2400);
  const plain = await screenshot(page);
  const curve = await find(page, "round");
  await page.mouse.move(curve.x, curve.y);
  await expect.poll(async () => (await screenshot(page)).equals(plain)).toBe(false);

  const agent = await find(page, "agent", 2);
  await page.mouse.click(agent.x, agent.y);
  await expect(page.getByText("Agent 3").locator("visible=true").first()).toBeVisible();
  await page.keyboard.press("Escape");
  for (let press = 0; press < 40; press++) {
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement?.tagName)).not.toBe("IFRAME");
  }
});

test("without WebGL2 the page says why", async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, kind: string, options: unknown) {
        return kind.startsWith("webgl") ? null : getContext.call(this, kind, options);
      },
    });
  });
  await openPaused(page, 1200);
  await expect(page.getByText(/no WebGL2/)).toBeVisible();
  await expect(page.locator(stageFrame)).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger and a wheel scroll the page over it", async ({ page }) => {
    await openPaused(page, 1200);
    const top = () =>
      page.locator(stageFrame).evaluate((frame) => frame.getBoundingClientRect().top);
    const start = await top();
    const session = await page.context().newCDPSession(page);
    const touch = (type: "touchStart" | "touchMove", y: number) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 200, y }] });
    await touch("touchStart", 550);
    for (const y of [520, 480, 440, 400]) await touch("touchMove", y);
    await page.waitForTimeout(300);
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(top).toBeLessThan(start - 80);

    const swiped = await top();
    await page.mouse.move(200, 400);
    await page.mouse.wheel(0, -2000);
    await expect.poll(top).toBeGreaterThan(swiped + 80);
  });
});
