import { test } from "../tests/fixture";
import { median, ms, report } from "./figure";

/** A claim that waits for MovieLens gets its verdict without a run, so it does not count. */
const simulated = '.paper-claim:not([data-verdict=""], [data-verdict="needs-data"])';
const wanted = 3;

test("the paper's first verdicts", async ({ browser, host }) => {
  const times = [];
  for (let visit = 0; visit < 3; visit++) {
    const context = await browser.newContext({ serviceWorkers: "block" });
    const page = await context.newPage();
    await page.goto(`${host.url}#tab=paper`, { waitUntil: "commit" });
    const time = await page.waitForFunction(
      ({ simulated, wanted }) =>
        document.querySelectorAll(simulated).length >= wanted && performance.now(),
      { simulated, wanted },
      { polling: 20 },
    );
    times.push(Number(await time.jsonValue()));
    await context.close();
  }
  report({
    what: `Paper tab, first ${wanted} simulated verdicts (from a cold load, median)`,
    measured: ms(median(times)),
    baseline: `slowest of ${times.length}: ${ms(Math.max(...times))}`,
    target: "under 2000 ms",
    met: median(times) < 2000,
  });
});
