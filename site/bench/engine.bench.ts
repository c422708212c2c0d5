import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContext } from "@playwright/test";
import { drfc, test } from "../tests/fixture";
import { checkout } from "../tests/support/host";
import { openLab } from "../tests/support/lab";
import { median, ms, report } from "./figure";

const drift = JSON.parse(readFileSync(join(checkout, "assets/scenarios/drift.json"), "utf8"));
const standard = { ...drift, horizon: 24_000 };
const seeds = 200;

type Job = () => Promise<unknown>;

/** Opens a page that believes it has so many cores, and gives the job of doing the runs there. */
async function inBrowser(context: BrowserContext, cores: number): Promise<Job> {
  const page = await context.newPage();
  await page.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
  }, cores);
  await openLab(page);
  return () =>
    page.evaluate((run) => window.drfc.run(run.standard, run.seeds), { standard, seeds });
}

/** The median time of a seed in each job. Taking turns spreads any disturbance over them all. */
async function perSeed(jobs: Job[]): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let turn = 0; turn < 6; turn++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      times[index]?.push((performance.now() - start) / seeds);
    }
  }
  // The first turn builds the command and warms the browser's compiler.
  return times.map((samples) => median(samples.slice(1)));
}

test("the standard run", async ({ context }) => {
  const args = ["run", "-", "--seeds", String(seeds), "--format", "json"];
  const natively = async () => drfc(args, JSON.stringify(standard), { GOMAXPROCS: "1" });
  const jobs = [natively, await inBrowser(context, 1), await inBrowser(context, 2)];
  const [native = 0, one = 0, two = 0] = await perSeed(jobs);
  report({
    what: `The standard run on one worker, mean of ${seeds} seeds`,
    measured: `${ms(one)}, ${(one / native).toFixed(2)} times native`,
    baseline: `${ms(native)} natively`,
    target: "2.5 times native",
    met: one <= 2.5 * native,
  });
  report({
    what: `Two workers, ${seeds} standard runs`,
    measured: `${ms(two * seeds)}, ${(one / two).toFixed(2)} times as fast`,
    baseline: `${ms(one * seeds)} with one`,
    target: "1.8 times",
    met: one / two >= 1.8,
  });
});
