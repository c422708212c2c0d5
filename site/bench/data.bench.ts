import type { Page } from "@playwright/test";
import { test } from "../tests/fixture";
import { drop, longLog, saved } from "../tests/support/data";
import { openLab } from "../tests/support/lab";
import { megabytes, ms, report } from "./figure";
import { residentMeter } from "./resident";

/** Times a log from its drop to its diagnosis, in a fresh page that has yet to load the readers. */
async function read(page: Page, rows: number) {
  const path = saved(`${rows}.csv`, longLog(rows));
  await page.goto("about:blank");
  await openLab(page, "./#tab=data");
  await page.locator("#panel-data").evaluate((panel) => {
    addEventListener("drop", () => performance.mark("drop"));
    const observer = new MutationObserver(() => {
      if (!panel.querySelector(".data-findings > div")) return;
      performance.measure("import", "drop");
      observer.disconnect();
    });
    observer.observe(panel, { subtree: true, childList: true });
  });
  await drop(page, path);
  await page.getByRole("heading", { name: "Diagnosis" }).waitFor({ timeout: 300_000 });
  return page.evaluate(() => performance.getEntriesByName("import")[0]?.duration ?? Number.NaN);
}

test("Importing a log", async ({ page }) => {
  const small = await read(page, 10_000);
  const million = await read(page, 1_000_000);
  report({
    what: "Importing a million rows, from the drop to the diagnosis",
    measured: ms(million),
    baseline: `${ms(small)} for 10,000 rows`,
    target: "under 4 s",
    met: million < 4000,
  });
  const large = await read(page, 10_000_000);
  report({
    what: "Importing ten million rows",
    measured: `${(large / million).toFixed(1)} times the time`,
    baseline: `${ms(million)} for a million`,
    target: "11 times",
    met: large <= 11 * million,
  });
});

test("The memory that a log takes", async ({ browser, context }) => {
  const resident = await residentMeter(browser);
  /** Each log gets a process of its own, since one does not give back all that it has taken. */
  const peak = async (rows: number) => {
    const page = await context.newPage();
    let most = 0;
    const reading = read(page, rows).then(() => true);
    while (!(await Promise.race([reading, page.waitForTimeout(250)]))) {
      most = Math.max(most, await resident());
    }
    await page.close();
    return most;
  };
  const million = await peak(1_000_000);
  const large = await peak(10_000_000);
  report({
    what: "The tab's peak memory while it imports ten million rows",
    measured: megabytes(large),
    baseline: `${megabytes(million)} for a million`,
    target: "the same, within 10%",
    met: large <= 1.1 * million,
  });
});
