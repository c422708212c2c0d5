import type { Page } from "@playwright/test";
import { drfc, expect, test } from "../tests/fixture";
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

test("a long study", async ({ page }) => {
  await page.goto("./#tab=study");
  await settled(page);
  const idle = await longestFrame(page);
  await page.goto(`./${drfc(["link", "drift", "--seeds", "100000"]).trim()}`);
  await expect(page.getByText(/of 100,000 runs, .* left/)).toBeVisible();
  const busy = await longestFrame(page);
  report({
    what: "The page's longest frame while a study takes every core",
    measured: ms(busy),
    baseline: `${ms(idle)} when idle`,
    target: "under 100 ms",
    met: busy < 100,
  });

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
