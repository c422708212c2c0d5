import { cp, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixture";
import { drop, longLog, saved } from "./support/data";
import { dist } from "./support/host";
import {
  loadAt,
  openLab,
  ready,
  saveWith,
  showTab,
  singleFileURL,
  small,
  tabs,
} from "./support/lab";

test.use({ serviceWorkers: "allow" });

/** Uses the simulator, the stage, the pool of workers and every tab. */
async function expectWholeLab(page: Page): Promise<void> {
  await loadAt(page, small, 100);
  await expect(page.locator("iframe")).toHaveCSS("opacity", "1");
  const report = await page.evaluate((scenario) => window.drfc.run(scenario, 4), small);
  expect(report).toMatchObject({ seeds: 4 });
  for (const tab of tabs) await showTab(page, tab);
  await expect(page.getByRole("alert")).toHaveCount(0);
}

async function visitOnce(page: Page): Promise<void> {
  await openLab(page);
  await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
}

/** Copies the site as a later release would change it: a new stylesheet, under a new name. */
async function makeNextRelease(): Promise<string> {
  const root = test.info().outputPath("next");
  await cp(dist, root, { recursive: true });
  const old = (await readdir(join(root, "static"))).find((name) => name.endsWith(".css")) ?? "";
  const sheet = join(root, "static", "page-next.css");
  await rename(join(root, "static", old), sheet);
  await writeFile(sheet, "h1{order:7}", { flag: "a" });
  for (const path of [join(root, "index.html"), join(root, "service-worker.js")]) {
    await writeFile(path, (await readFile(path, "utf8")).replaceAll(old, "page-next.css"));
  }
  return root;
}

test("the single file is the whole lab, with no network @release", async ({ page, context }) => {
  await context.setOffline(true);
  // Whoever unpacks the site is likely to open index.html, which cannot work from disk.
  await page.goto(new URL("index.html#t=0", singleFileURL).href, { waitUntil: "commit" });
  await page.waitForURL(`${singleFileURL}#**`);
  await ready(page);
  await expectWholeLab(page);
});

test("after one visit the hosted page works offline", async ({ page, host }) => {
  await visitOnce(page);
  const programs = host.served.filter(({ name }) => name.endsWith(".wasm.gz"));
  expect(programs.map(({ name }) => /\w+(?=-)/.exec(name)?.[0]).sort()).toEqual([
    "engine",
    "stage",
    "study",
  ]);
  host.stop();
  await page.reload();
  await ready(page);
  await expectWholeLab(page);
});

test("once it has read a log, the hosted page reads logs offline", async ({ page, host }) => {
  const readLog = async (rows: number) => {
    await drop(page, saved(`${rows}.csv`, longLog(rows)));
    await expect(page.locator("#panel-data")).toContainText(`${rows.toLocaleString("en")} rows`);
  };
  await visitOnce(page);
  await showTab(page, "Your data");
  await readLog(10_000);
  host.stop();
  await page.reload();
  await ready(page);
  await readLog(20_000);
});

test("offline without its readers, the page says how to get them", async ({ page, host }) => {
  const log = saved("log.csv", longLog(10_000));
  const alert = page.locator("#messages").getByRole("alert");
  const saveCopy = async () => {
    await page.getByRole("button", { name: "Share" }).click();
    return (await saveWith(page, "Offline page")).content;
  };
  const unplug = () => {
    host.intercept = (_, response) => Boolean(response.destroy());
  };
  await visitOnce(page);
  unplug();
  const copy = saved("copy.html", await saveCopy());
  await expect(page.getByRole("dialog")).toContainText(/cannot read logs.*save it again/i);
  await page.keyboard.press("Escape");
  await drop(page, log);
  await expect(alert).toContainText(/downloaded when.*Connect to the network/);

  host.intercept = undefined;
  await drop(page, log);
  await expect(page.locator("#panel-data")).toContainText("10,000 rows");
  await expect(alert).toBeHidden();
  unplug();
  expect((await saveCopy()).includes('data-asset="importer.wasm"')).toBe(true);

  await openLab(page, pathToFileURL(copy).href);
  await drop(page, log);
  await expect(alert).toContainText(/saved without.*Save a new one/);
  await expect(alert.getByRole("button", { name: "Try again" })).toBeHidden();
});

test("a connection that hangs does not keep the page from opening", async ({ page, host }) => {
  await visitOnce(page);
  host.intercept = () => true;
  await page.reload();
  await expect(page.locator("iframe")).toHaveCSS("opacity", "1");
});

test("a new release shows at the next visit, and then works offline", async ({ page, host }) => {
  await visitOnce(page);
  host.root = await makeNextRelease();
  await page.reload();
  await expect(page.locator("h1")).toHaveCSS("order", "7");

  const installed = async () => !!(await navigator.serviceWorker.ready).waiting;
  await expect.poll(() => page.evaluate(installed)).toBe(true);
  host.stop();
  await page.reload();
  await expect(page.locator("h1")).toHaveCSS("order", "7");
  await expect(page.locator("iframe")).toHaveCSS("opacity", "1");
});
