import { readFileSync } from "node:fs";
import { join } from "node:path";
import { drfc, test } from "../tests/fixture";
import { checkout } from "../tests/support/host";
import { openLab } from "../tests/support/lab";
import { median, ms, report } from "./figure";

const drift = JSON.parse(readFileSync(join(checkout, "assets/scenarios/drift.json"), "utf8"));
const standard = { ...drift, horizon: 24_000 };
const seeds = 200;

test("the standard run", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 });
  });
  await openLab(page);

  const args = ["run", "-", "--seeds", String(seeds), "--format", "json"];
  const runNatively = async () => drfc(args, JSON.stringify(standard), { GOMAXPROCS: "1" });
  const runInBrowser = () =>
    page.evaluate((run) => window.drfc.run(run.standard, run.seeds), { standard, seeds });
  const perSeed = async (run: () => Promise<unknown>) => {
    const start = performance.now();
    await run();
    return (performance.now() - start) / seeds;
  };

  // The first pair builds the command and warms the browser's compiler. Taking turns spreads any
  // disturbance over both.
  const pairs: [native: number, browser: number][] = [];
  for (let i = 0; i < 6; i++) pairs.push([await perSeed(runNatively), await perSeed(runInBrowser)]);
  const native = median(pairs.slice(1).map((pair) => pair[0]));
  const browser = median(pairs.slice(1).map((pair) => pair[1]));
  report({
    what: `The standard run on one worker, mean of ${seeds} seeds`,
    measured: `${ms(browser)}, ${(browser / native).toFixed(2)} times native`,
    baseline: `${ms(native)} natively`,
    target: "2.5 times native",
    met: browser <= 2.5 * native,
  });
});
