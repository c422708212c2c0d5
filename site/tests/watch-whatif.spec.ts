/** Events, the inspector, and following a record. */

import type { Page } from "@playwright/test";
import { expect, test } from "./fixture";
import { stateOf } from "./support/lab";
import { findPair, line, openAt, press, roundOf, scenarioOf } from "./support/watch";

async function eventsOf(page: Page) {
  return (await scenarioOf(page)).events ?? [];
}

test("each button adds its event at the next round, and the past stays", async ({ page }) => {
  await openAt(page, line, 130, "side=whatif");
  const past = (await stateOf(page)).methods;
  const acts = [
    ["Cut", { kind: "cut", agents: [1, 2] }],
    ["Heal", { kind: "heal", agents: [1, 2] }],
    ["Split", { kind: "partition", agents: [1, 2] }],
    ["Heal all links", { kind: "heal" }],
    ["Take offline", { kind: "offline", agents: [1] }],
    ["Bring online", { kind: "online", agents: [1] }],
    ["Flip the local preferences", { kind: "flip" }],
    ["Make it the best", { kind: "switch", arm: 2 }],
  ] as const;
  for (const [index, [name]] of acts.entries()) {
    await press(page, name);
    await expect.poll(() => roundOf(page)).toBe(131 + index);
  }
  expect(await eventsOf(page)).toMatchObject(acts.map(([, act], i) => ({ ...act, at: 131 + i })));
  await page.evaluate(() => window.drfc.seek(130));
  expect((await stateOf(page)).methods).toEqual(past);
});

test("an act that cannot be done says why, and adds nothing", async ({ page }) => {
  await openAt(page, { ...line, world: {} }, 10, "side=whatif");
  const message = page.locator(".watch-toast");
  await press(page, "Flip the local preferences");
  await expect(message).toContainText("this world has none");
  await page.getByLabel("The two ends of a link").fill("1, 5");
  await press(page, "Cut");
  await expect(message).toContainText("no link from agent 1 to 5");
  await page.keyboard.press("End");
  await press(page, "Split");
  await expect(message).toContainText("The run is over");
  expect(await eventsOf(page)).toEqual([]);
});

test("an event is moved by drag and by keys, and deleted", async ({ page }) => {
  await openAt(page, { ...line, events: [{ at: 150, kind: "flip" }] }, 10);
  const at = async () => (await eventsOf(page))[0]?.at ?? 0;
  const flag = page.getByRole("slider", { name: "Flip the local preferences" });
  await flag.press("Shift+ArrowRight");
  await flag.press("ArrowLeft");
  await expect.poll(at).toBe(159);
  expect(await roundOf(page)).toBe(10);

  await flag.dragTo(page.getByRole("slider", { name: "Round" }));
  await expect.poll(async () => Math.abs((await at()) - 300)).toBeLessThan(15);
  await flag.press("Delete");
  await expect.poll(() => eventsOf(page)).toEqual([]);
  await expect(page.getByRole("slider", { name: "Round" })).toBeFocused();
});

test("a click cuts a link, and another opens an agent", async ({ page }) => {
  await openAt(page, { ...line, agents: 2 }, 10, "show=1&panels=network");
  const { link, agents } = await findPair(page);
  await page.mouse.click(link.x, link.y);
  await expect.poll(() => eventsOf(page)).toMatchObject([{ at: 11, kind: "cut" }]);
  await press(page, "Undo");
  await expect.poll(() => eventsOf(page)).toEqual([]);

  await page.mouse.click(agents[0].x, agents[0].y);
  await expect(page.getByRole("tab", { name: "Agent" })).toHaveAttribute("aria-selected", "true");
  await page.locator(".watch-menu").getByRole("button", { name: "Take it offline" }).click();
  await expect(page.getByText(/^It is offline/)).toBeVisible();
});

test("the inspector shows what an agent holds, its reason and its line", async ({ page }) => {
  await openAt(page, line, 42, "side=agent&agent=5");
  const pane = page.getByRole("tabpanel", { name: "Agent" });
  await expect(pane).toContainText("holds 3–5 and lacks 1, 2");
  const lit = pane.locator("[aria-current=step]");
  const whileFlooding = await lit.innerText();

  await pane.getByRole("button", { name: /record of Agent 1 \(lacking\)/ }).click();
  await expect(pane.getByRole("table", { name: /reached 2 of the others/ })).toContainText("2→3");
  await press(page, "Replay");
  await expect(page).toHaveURL(/t=44/);
  await expect(pane.getByRole("table", { name: /reached 4 of the others/ })).toContainText("4→5");

  await page.evaluate(() => window.drfc.seek(60));
  await expect(pane.locator(".inspector-reason")).toContainText(/\d\.\d+.*[<>≤≥]/);
  await expect(lit).not.toHaveText(whileFlooding);
});
