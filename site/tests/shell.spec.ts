import { drfc, expect, test } from "./fixture";
import { loadAt, openFile, openLab, ready, small, stateOf } from "./support/lab";

const messages = { name: "Messages" };

test("a link reopens the same state in a fresh page @release", async ({ page, context }) => {
  await openLab(page);
  await loadAt(page, small, 900);
  const state = await stateOf(page);
  expect(state).toMatchObject({ round: 900, scenario: { name: small.name } });
  expect(state.methods.map(({ kind }) => kind)).toEqual(["drfc", "local-reset"]);
  expect(state.methods[0]?.candidates).toHaveLength(small.agents);

  const link = await page.evaluate(() => window.drfc.link());
  expect(link).toContain(drfc(["link", "-"], JSON.stringify(small)).trim());
  await page.close();
  const fresh = await context.newPage();
  await openLab(fresh, link);
  expect(await stateOf(fresh)).toEqual(state);
});

test("play moves through time, and pause stops it", async ({ page }) => {
  await openLab(page);
  await page.evaluate(() => window.drfc.play());
  await expect.poll(async () => (await stateOf(page)).round).toBeGreaterThan(0);
  await page.evaluate(() => window.drfc.pause());
  const paused = await stateOf(page);
  await page.waitForTimeout(300);
  expect(await stateOf(page)).toEqual(paused);
});

test("Back, Forward and reload keep the work", async ({ page }) => {
  const shown = async () => {
    const { scenario, round } = await stateOf(page);
    return [scenario.agents, round];
  };
  await openLab(page);
  await loadAt(page, small, 100);
  await loadAt(page, { ...small, agents: 6 }, 200);
  await page.goBack();
  await expect.poll(shown).toEqual([4, 100]);
  await page.goForward();
  await expect.poll(shown).toEqual([6, 200]);
  await page.evaluate(() => window.drfc.seek(300));
  await page.reload();
  await ready(page);
  expect(await shown()).toEqual([6, 300]);
});

test("Back during a slow change leaves the address and the page agreed", async ({ page }) => {
  await openLab(page);
  await loadAt(page, small, 100);
  const address = page.url();
  await loadAt(page, { ...small, agents: 6 }, 200);
  await page.evaluate(
    async (scenario) => {
      // The simulator hears of the change only once Back has been pressed.
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (this: Worker, message: unknown) {
        Worker.prototype.postMessage = postMessage;
        addEventListener("popstate", () => this.postMessage(message), { once: true });
        history.back();
      };
      await window.drfc.load(scenario);
    },
    { ...small, agents: 8 },
  );
  await expect.poll(async () => (await stateOf(page)).scenario.agents).toBe(4);
  expect(page.url()).toBe(address);
});

test("the address catches up with a flood of changes", async ({ page }) => {
  await openLab(page);
  // Chromium ignores a page's rewrites after 200 in ten seconds.
  await page.evaluate(() =>
    Promise.all(Array.from({ length: 300 }, (_, round) => window.drfc.seek(round + 1))),
  );
  await expect(page).toHaveURL(/t=300$/);
});

test("bad input shows its message and keeps the scenario", async ({ page }) => {
  await openLab(page);
  await loadAt(page, small, 10);
  const link = await page.evaluate(() => window.drfc.link());
  const alert = page.getByRole("region", messages).getByRole("alert");
  const cutOff = link.replace(/.{12}&t=.*/, "");
  const cases: [object | string, RegExp][] = [
    [{ agnets: 3 }, /agnets.*agents/],
    [{ graph: { kind: "erdos-renyi", p: 7 } }, /graph/],
    ['{"agents": 3,\n "arms" 2}', /line 2/],
    [{ agents: 2000, arms: 256, horizon: 10_000_000 }, /budget/],
    [cutOff, /cut off/],
  ];
  for (const [source, cause] of cases) {
    const load = (bad: object | string) => window.drfc.load(bad).catch((e: Error) => e.message);
    const message = await page.evaluate(load, source);
    expect(message).toMatch(cause);
    await expect(alert).toHaveText(String(message));
  }
  await alert.getByRole("button", { name: "Dismiss" }).click();

  await page.goto(cutOff);
  await expect(alert).toContainText("cut off");
  expect(await stateOf(page)).toMatchObject({ round: 10, scenario: { name: small.name } });
  await expect(page).toHaveURL(link);
});

test("a first visit by a cut-off link says so, and plays the demonstration", async ({ page }) => {
  await openLab(page, `./${drfc(["link", "-"], JSON.stringify(small)).slice(0, -10)}`);
  await expect(page.getByRole("region", messages)).toContainText("cut off");
  const link = await page.evaluate(() => window.drfc.link());
  expect(link).toContain(drfc(["link", "opening"]).trim());
});

test("a link whose separators were percent-encoded still opens", async ({ page }) => {
  const fragment = `${drfc(["link", "-"], JSON.stringify(small)).trim().slice(1)}&t=40`;
  await openLab(page, `./#${encodeURIComponent(fragment)}`);
  expect(await stateOf(page)).toMatchObject({ round: 40, scenario: { name: small.name } });
});

test("a scenario file opens by the Open button or a drop", async ({ page }) => {
  await openLab(page);
  const name = async () => (await stateOf(page)).scenario.name;
  const notepad = Buffer.from(`\ufeff${JSON.stringify({ ...small, name: "Café" })}`, "utf16le");
  await openFile(page, "saved.txt", notepad);
  await expect.poll(name).toBe("Café");

  await openFile(page, "broken.json", Buffer.from('{"agents": 3,}'));
  await expect(page.getByRole("region", messages)).toContainText(/broken\.json.*line 1/);
  expect(await name()).toBe("Café");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "four.json"));
    return transfer;
  }, JSON.stringify(small));
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  await expect.poll(name).toBe(small.name);
  await expect(page.getByRole("region", messages).getByRole("alert")).toHaveCount(0);
});

test("markup in names stays text, and the policy forbids inline script", async ({
  page,
  problems,
}) => {
  const name = '<b class="from-link">"bold"</b>';
  const methods = [{ kind: "drfc", name }];
  const names = { agent_names: [1, 2, 3, 4].map((n) => name + n), arm_names: [name, "<!--"] };
  await openLab(page);
  await loadAt(page, { ...small, ...names, arms: 2, name, notes: name, methods }, 50);
  await expect(page).toHaveTitle(`${name} · DRFC Lab`);
  await expect(page.getByRole("main")).toContainText(name);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByLabel("For slides")).toHaveValue(/title="DRFC Lab: &lt;b class=&quot;/);
  await expect(page.locator(".from-link")).toHaveCount(0);

  await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow();
  await expect.poll(() => problems.splice(0).join()).toContain("script-src");
});

test("the keyboard moves between tabs, and the theme is remembered", async ({ page }) => {
  await openLab(page);
  await page.getByRole("tab", { name: "Watch" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Study", selected: true })).toBeFocused();
  await page.getByRole("button", { name: "light and dark" }).click();
  await page.reload();
  await expect(page.getByRole("tab", { name: "Study", selected: true })).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.goBack();
  await expect(page.getByRole("tab", { name: "Watch", selected: true })).toBeVisible();
});

test("a dialog closes at a press outside it, and not on its own edge", async ({ page }) => {
  await openLab(page);
  await page.getByRole("button", { name: "About" }).click();
  const dialog = page.getByRole("dialog");
  const { x = 0, y = 0 } = (await dialog.boundingBox()) ?? {};
  // Like its scroll bar, which a headless browser hides, the border is the dialog's own.
  await page.mouse.click(x, y + 60);
  await expect(dialog).toBeVisible();
  await page.mouse.click(x - 10, y + 60);
  await expect(dialog).toBeHidden();
});
