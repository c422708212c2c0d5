import { writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import type { Result } from "../src/paper/types";
import { drfc, expect, test } from "./fixture";
import { openFile, saveWith } from "./support/lab";

const tab = (page: Page) => page.locator("#panel-paper");
const line = (page: Page, id: string) => tab(page).locator(`[data-claim="${id}"]`);
const listed = (page: Page) => tab(page).locator(".paper-claim:visible");
const press = (page: Page, name: string | RegExp) =>
  tab(page).getByRole("button", { name }).click();
const firstRow = (page: Page) => tab(page).locator(".paper-figure tbody tr").first();

function native(...args: string[]): Result[] {
  return JSON.parse(drfc(["paper", ...args, "--format", "json"])).claims;
}

/** The first number of a claim, as the page writes one of three digits. */
const firstNumber = ([claim]: Result[]) =>
  String(Math.round(claim?.tables[0]?.rows[0]?.measured ?? 0));

/** Differences in the last bits of a p-value or an interval are the platform's. */
function rounded(results: Result[]): unknown {
  const round = (_: string, x: unknown) => (typeof x === "number" ? Number(x.toPrecision(9)) : x);
  return JSON.parse(JSON.stringify(results, round));
}

/** A made-up release in the format of MovieLens-1M, with 12 clusters that all like Drama best. */
function movieLens(): Record<string, string> {
  const genres = ["Drama", "Romance", "Thriller", "Comedy", "Action"];
  const users = Array.from(
    { length: 12 },
    (_, i) => `${i + 1}::F::${i % 2 ? 25 : 35}::${[0, 17, 1, 2, 3, 4][i >> 1]}::0`,
  );
  let state = 1;
  const ratings = Array.from({ length: 24_000 }, (_, i) => {
    state = (state * 48_271) % 2_147_483_647;
    const liked = state / 2_147_483_647 < (i % 5 === 0 ? 0.7 : 0.5);
    return `${(i % 12) + 1}::${(i % 5) + 1}::${liked ? 5 : 2}::${956_703_932 + 1000 * i}`;
  });
  const films = genres.map((genre, i) => `${i + 1}::Film ${i + 1} (1995)::${genre}`);
  const text = (lines: string[]) => `${lines.join("\n")}\n`;
  return { "users.dat": text(users), "movies.dat": text(films), "ratings.dat": text(ratings) };
}

test("verdicts stream in, stop on Cancel, and equal the command line's", async ({ page }) => {
  await page.goto("./#tab=paper");
  await expect(line(page, "topology-dense")).toHaveAttribute("data-verdict", /./);
  await press(page, "Cancel");
  await expect(tab(page).getByText(/^Stopped at/)).toBeVisible();

  const saved: Result[] = JSON.parse(
    (await saveWith(page, "Save as JSON")).content.toString(),
  ).claims;
  const ids = saved.map((claim) => claim.id);
  expect(rounded(saved)).toEqual(rounded(native(...ids).filter(({ id }) => ids.includes(id))));
  const tiles = tab(page).locator(".paper-topics .paper-tile:not(.waiting)");
  await expect(tiles).toHaveCount(saved.length);

  const matching = saved.filter((claim) => claim.verdict === "matches");
  await press(page, new RegExp(`^${matching.length} Matches`));
  await expect(listed(page)).toHaveCount(matching.length);
  await press(page, /^Each part of the design/);
  await expect(listed(page)).toHaveCount(native("topic:design").length);
  await page.goBack();
  await expect(listed(page)).toHaveCount(matching.length);

  await press(page, "Run the rest");
  await expect.poll(() => tiles.count()).toBeGreaterThan(saved.length);
});

test("a claim shows its evidence, reruns from an unknown start, and opens as a study", async ({
  page,
}) => {
  await page.goto("./#tab=paper&claim=scaling-arms");
  const usual = firstNumber(native("scaling-arms"));
  await expect(firstRow(page)).toContainText(new RegExp(`331 ± 40${usual} ±`));
  await expect(tab(page).locator(".paper-charts").first().locator("> svg")).toHaveCount(2);
  await expect(tab(page).getByRole("list", { name: "Bear in mind" })).toContainText(
    "start on the best arm",
  );
  await tab(page).locator("summary").first().click();
  await expect(tab(page).getByRole("table", { name: /^Stated/ })).toContainText(
    "Arms (K)2, 4, 8, 16",
  );

  await press(page, "Rerun from an unknown start");
  const unknown = firstNumber(native("scaling-arms", "--unknown-start"));
  expect(unknown).not.toBe(usual);
  await expect(firstRow(page)).toContainText(new RegExp(`${usual} ± \\d+${unknown} ±`));

  await press(page, "Open as a study");
  await expect(page.locator("#panel-study").getByRole("status")).toHaveText(/^48 runs in /);
  const study = JSON.parse(drfc(["show", page.url()]));
  expect(study.vary).toEqual([{ path: "arms", values: [2, 4, 8, 16] }]);
  expect(study.scenario.methods[0].start).toBe("unknown");

  await page.goBack();
  await expect(firstRow(page)).toContainText(unknown);
  await press(page, "Watch a run");
  await expect(page.getByRole("tab", { name: "Watch" })).toHaveAttribute("aria-selected", "true");
});

test("MovieLens-1M turns needs-data into verdicts, and another file is refused", async ({
  page,
}, info) => {
  await page.goto("./#tab=paper&claim=movielens-slope");
  await expect(line(page, "movielens-slope")).toHaveAttribute("data-verdict", "needs-data");
  await openFile(page, "log.csv", Buffer.from("time,agent,arm,reward\n1,a,x,1\n2,b,y,0\n"));
  await expect(tab(page).getByRole("alert")).toContainText("This is not MovieLens-1M");

  const paths = Object.entries(movieLens()).map(([name, text]) => {
    writeFileSync(info.outputPath(name), text);
    return info.outputPath(name);
  });
  const chooser = page.waitForEvent("filechooser");
  await press(page, "Choose the file");
  await (await chooser).setFiles(paths);
  const expected = native("movielens-slope", "--movielens", info.outputPath());
  await expect(line(page, "movielens-slope")).toHaveAttribute(
    "data-verdict",
    `${expected[0]?.verdict}`,
  );
  await expect(firstRow(page)).toContainText(firstNumber(expected));

  await press(page, "Open as a study");
  await expect(page.locator("#panel-study")).toBeVisible();
  expect(JSON.parse(drfc(["show", page.url()])).scenario.arm_names).toContain("Drama");
});

test("a link to a claim that does not exist says so, as text", async ({ page }) => {
  await page.goto("./#tab=paper&claim=<b>x</b>&topic=none&verdict=none");
  await expect(tab(page).getByText("There is no claim called “<b>x</b>”")).toBeVisible();
  await line(page, "kary").getByRole("button").click();
  await expect(tab(page).getByText("There is no claim called")).toBeHidden();
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`an open claim is accessible and fits a phone, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 390, height: 844 });
    await page.goto("./#tab=paper&topic=network&claim=topology-sparse");
    await expect(tab(page).locator(".paper-charts > svg").first()).toBeVisible();
    await press(page, "Cancel");
    const { violations } = await new AxeBuilder({ page }).include("#panel-paper").analyze();
    expect(violations).toEqual([]);
    expect(await tab(page).evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
  });
}
