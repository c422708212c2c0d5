import type { Page } from "@playwright/test";
import { drfc, expect, test } from "../tests/fixture";
import { chromiumArgs, chromiumPath } from "../tests/support/browser";
import { median, ms, report } from "./figure";

const settled = (page: Page) => page.locator('.study-results[aria-busy="false"]').waitFor();

/** Types a number of seeds, and times the study until its last chart and table are drawn. */
function timeStudy(page: Page, seeds: number): Promise<number> {
  return page.getByLabel("Seeds", { exact: true }).evaluate((input: HTMLInputElement, seeds) => {
    const results = document.querySelector(".study-results") ?? input;
    const start = performance.now();
    input.value = String(seeds);
    input.dispatchEvent(new Event("change"));
    return new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (results.ariaBusy === "true") return;
        observer.disconnect();
        resolve(performance.now() - start);
      });
      observer.observe(results, { attributeFilter: ["aria-busy"] });
    });
  }, seeds);
}

/** The longest wait between two animation frames, over some seconds. */
function longestFrame(page: Page): Promise<number> {
  return page.evaluate(async () => {
    let longest = 0;
    for (let last = performance.now(), end = last + 3000; last < end; last = performance.now()) {
      await new Promise(requestAnimationFrame);
      longest = Math.max(longest, performance.now() - last);
    }
    return longest;
  });
}

test("a study of 30 seeds", async ({ page }) => {
  await page.goto("./#tab=study");
  await settled(page);
  const pairs: [one: number, thirty: number][] = [];
  for (let i = 0; i < 7; i++) pairs.push([await timeStudy(page, 1), await timeStudy(page, 30)]);
  const thirty = median(pairs.map((pair) => pair[1]));
  report({
    what: "A study of the opening scenario over 30 seeds, from the edit to the last table",
    measured: ms(thirty),
    baseline: `${ms(median(pairs.map((pair) => pair[0])))} for one seed`,
    target: "under 250 ms",
    met: thirty < 250,
  });
});

/** Starts a study that outlasts the test, and reports the longest frame meanwhile. */
async function reportStutter(page: Page, how: string): Promise<void> {
  await page.goto("./#tab=study");
  await settled(page);
  const idle = await longestFrame(page);
  await page.goto(`./${drfc(["link", "drift", "--seeds", "100000"]).trim()}`);
  await expect(page.getByText(/of 100,000 runs, .* left/)).toBeVisible();
  const busy = await longestFrame(page);
  report({
    what: `The page's longest frame while a study takes every core, ${how}`,
    measured: ms(busy),
    baseline: `${ms(idle)} when idle`,
    target: "under 100 ms",
    met: busy < 100,
  });
}

// An emulated graphics card competes with the workers, and the Study tab can do without one.
test("a long study, with no graphics card", async ({ playwright, host }) => {
  const args = [...chromiumArgs.filter((arg) => !arg.includes("swiftshader")), "--disable-gpu"];
  const browser = await playwright.chromium.launch({ executablePath: chromiumPath, args });
  await reportStutter(await browser.newPage({ baseURL: host.url }), "with no graphics card");
  await browser.close();
});

test("a long study", async ({ page }) => {
  await reportStutter(page, "with an emulated graphics card");
  const stopping = await page
    .getByRole("button", { name: "Cancel" })
    .evaluate(async (cancel: HTMLElement) => {
      const start = performance.now();
      cancel.click();
      while (cancel.checkVisibility()) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    });
  report({
    what: "Cancel, until the study has stopped",
    measured: ms(stopping),
    target: "under 100 ms",
    met: stopping < 100,
  });
});
