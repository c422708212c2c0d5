import type { Page } from "@playwright/test";
import { drfc, test } from "../tests/fixture";
import { loadAt, openLab } from "../tests/support/lab";
import { median, ms, quantile, report } from "./figure";

/** Times each seek until it is drawn. */
function timeSeeks(page: Page, rounds: number[]): Promise<number[]> {
  return page.evaluate(async (targets) => {
    const times: number[] = [];
    for (const round of targets) {
      // Let the last picture leave the software renderer, as it would between two clicks.
      await new Promise((resolve) => setTimeout(resolve, 150));
      const start = performance.now();
      await window.drfc.seek(round);
      times.push(performance.now() - start);
    }
    return times;
  }, rounds);
}

/** A step of one round simulates next to nothing, so it is the cost of a picture in this browser. */
async function timeStep(page: Page): Promise<number> {
  return median(await timeSeeks(page, [601, 602, 603, 604, 605, 606, 607, 608, 609]));
}

test("an edit", async ({ page }) => {
  await openLab(page, "./#t=600&side=setup");
  const step = await timeStep(page);
  const times = await page
    .locator('input[name="seed"]')
    .evaluate(async (seed: HTMLInputElement) => {
      const samples: number[] = [];
      for (let value = 101; value <= 120; value++) {
        await new Promise((resolve) => setTimeout(resolve, 300));
        const before = await window.drfc.link();
        const start = performance.now();
        seed.value = String(value);
        seed.dispatchEvent(new Event("input"));
        seed.dispatchEvent(new Event("change"));
        while ((await window.drfc.link()) === before) await new Promise((next) => setTimeout(next));
        await window.drfc.pause();
        samples.push(performance.now() - start);
      }
      return samples;
    });
  report({
    what: "An edit to the opening scenario's form, until the new picture",
    measured: `${ms(median(times))} median, ${ms(Math.max(...times))} slowest of ${times.length}`,
    baseline: `${ms(step)} for a step of one round`,
    target: "under 100 ms",
    met: median(times) < 100,
  });
});

test("seeking", async ({ page }) => {
  await openLab(page);
  const step = await timeStep(page);
  const { scenarios } = JSON.parse(drfc(["list", "scenarios", "--format", "json"]));
  const seeks: { id: string; time: number }[] = [];
  for (const { id } of scenarios) {
    await loadAt(page, id, 0);
    const { horizon } = (await page.evaluate(() => window.drfc.state())).scenario;
    const rounds = [0.97, 0.12, 0.71, 0.43, 0.42].map((share) => Math.round(share * horizon));
    seeks.push(...(await timeSeeks(page, rounds)).map((time) => ({ id, time })));
  }
  const times = seeks.map(({ time }) => time);
  const slowest = seeks.reduce((worst, seek) => (seek.time > worst.time ? seek : worst));
  report({
    what: `A seek until it is drawn, ${seeks.length} times over all the built-in scenarios`,
    measured:
      `${ms(median(times))} median, ${ms(quantile(times, 0.95))} at the 95th percentile, ` +
      `${ms(slowest.time)} slowest (${slowest.id})`,
    baseline: `${ms(step)} for a step of one round`,
    target: "under 50 ms",
    met: slowest.time < 50,
  });
});
