import type { Page } from "@playwright/test";
import { test } from "../tests/fixture";
import { openPaused, type StageWindow, stageFrame } from "../tests/support/stage";
import { median, ms, report } from "./figure";

const framesPerPass = 24;

/** Shows evenly spaced rounds, and gives the time and the allocations of each frame drawn. */
function pass(page: Page, rounds: readonly number[], counting: boolean) {
  return page.locator(stageFrame).evaluate(
    async (frame: HTMLIFrameElement, { rounds, counting }) => {
      const program = (frame.contentWindow as StageWindow).stageProgram;
      const samples = [];
      program.countAllocations(counting);
      for (const round of rounds) {
        const before = program.stats();
        await window.drfc.seek(round);
        const after = program.stats();
        const drawn = Math.max(after.frames - before.frames, 1);
        samples.push({
          time: (after.milliseconds - before.milliseconds) / drawn,
          allocations: (after.allocations - before.allocations) / drawn,
        });
      }
      program.countAllocations(false);
      return samples;
    },
    { rounds, counting },
  );
}

const cases = [
  { id: "opening", name: "the opening scenario", target: 4 },
  { id: "five-hundred", name: "500 agents", target: 12 },
];

for (const { id, name, target } of cases) {
  test(`Update plus Draw, ${name}`, async ({ page }) => {
    await openPaused(page, 0);
    const horizon = await page.evaluate(async (id) => {
      await window.drfc.load(id);
      await window.drfc.pause();
      return (await window.drfc.state()).scenario.horizon;
    }, id);
    // The odd offsets keep the rounds from falling on one phase of a periodic check.
    const rounds = Array.from({ length: framesPerPass }, (_, i) => {
      return Math.max(Math.round((horizon * (i + 1)) / framesPerPass) - ((7 * i) % 23), 1);
    });

    await pass(page, rounds, false);
    const times = (await pass(page, rounds, false)).map((sample) => sample.time);
    report({
      what: `Update plus Draw, ${name} (median, with decoding)`,
      measured: ms(median(times)),
      baseline: `slowest of ${framesPerPass}: ${ms(Math.max(...times))}`,
      target: `under ${target} ms`,
      met: median(times) < target,
    });

    const counts = (await pass(page, rounds, true)).map((sample) => sample.allocations);
    const most = Math.max(...counts);
    report({
      what: `Allocations in a steady Update plus Draw, ${name}`,
      measured: `${most} at most`,
      baseline: `${counts.filter((count) => count === 0).length} of ${framesPerPass} frames make none`,
      target: "none",
      met: most === 0,
    });
  });
}
