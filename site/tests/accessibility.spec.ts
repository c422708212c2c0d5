import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixture";
import { openLab, showTab, tabs } from "./support/lab";

/** Calls check on every tab, and with each of the header's dialogs open. */
async function everywhere(page: Page, check: (place: string) => Promise<void>): Promise<void> {
  await openLab(page, "./#t=600");
  for (const name of ["Share", "About"]) {
    await page.getByRole("banner").getByRole("button", { name }).click();
    await page.getByRole("dialog").waitFor();
    await check(name);
    await page.keyboard.press("Escape");
  }
  for (const tab of tabs) {
    await showTab(page, tab);
    await check(tab);
  }
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe-core finds no violation in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await everywhere(page, async (place) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${id}: ${html}`),
      );
      expect.soft(found, place).toEqual([]);
    });
  });
}

const smallScreens = {
  "on a phone": { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
  "at 200% zoom": { viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 },
};
for (const [where, screen] of Object.entries(smallScreens)) {
  test.describe(where, () => {
    test.use(screen);

    test("nothing scrolls sideways", async ({ page }) => {
      await everywhere(page, async (place) => {
        const tooWide = await page
          .locator("html, header, .tab-panel, dialog")
          .evaluateAll(
            (boxes, width) =>
              boxes.filter((box) => box.scrollWidth > width).map((box) => box.id || box.localName),
            screen.viewport.width,
          );
        expect.soft(tooWide, place).toEqual([]);
      });
    });
  });
}
