import type { Page } from "@playwright/test";
import { expect, test } from "./fixture";
import { loadAt, openFile, openLab, saveWith, showTab, small, stateOf } from "./support/lab";
import { builtIn, card, expectAt } from "./support/lesson";
import { press } from "./support/watch";

const markup = '<img src=x onerror="throw 1"> & </script>';

async function startLesson(page: Page, title: string): Promise<void> {
  await openLab(page, "./#t=0&tab=lessons");
  await press(page, "New lesson");
  await page.getByLabel("Lesson title").fill(title);
}

async function saveStep(page: Page, title: string, caption: string): Promise<void> {
  await press(page, "Save this view as a step");
  await page.getByLabel("Step title").fill(title);
  await page.getByLabel("Caption").fill(caption);
}

function stepList(page: Page) {
  return page.locator(".editor-step");
}

test("a lecturer saves views as a lesson, and shares it as a link and a file", async ({
  page,
  browser,
}) => {
  await startLesson(page, markup);
  await press(page, "Scenario and settings");
  await expect(page.locator(".watch-sidebar")).toBeVisible();
  await loadAt(page, small, 100);
  await page.keyboard.press("t");
  await saveStep(page, "Before", markup);
  await page.getByLabel("Question").fill("Who follows?");
  await page.getByLabel("Choices").fill("Nobody\n\nBoth");
  await page.getByLabel("Right choice").selectOption("Both");
  await page.getByLabel("Choices").fill("One\nNobody\nBoth");
  await page.evaluate(() => window.drfc.seek(50));
  await press(page, "Reveal here");
  await expect(page.getByText("Move on to round 100 or later")).toBeVisible();
  await page.evaluate(() => window.drfc.seek(900));
  await press(page, "Reveal here");
  await page.getByLabel("What to say").fill("They both do.");
  await loadAt(page, "star", 30);
  await saveStep(page, "After", "A star");

  await page.reload();
  await expect(stepList(page)).toHaveText(["1 Before", "2 After"]);
  await press(page, "Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  const file = await saveWith(page, "Lesson file");
  expect(JSON.parse(file.content.toString())).toMatchObject({
    version: 1,
    steps: [{ round: 100, view: { text: true }, answer: 3, reveal: { round: 900 } }, { round: 30 }],
  });

  // A student's browser has none of the lecturer's storage.
  const student = await browser.newPage({ reducedMotion: "reduce" });
  await openLab(student, link);
  await expectAt(student, markup, 100);
  await expect(card(student).locator("img")).toHaveCount(0);
  await student.getByRole("button", { name: "Both" }).click();
  await expectAt(student, "You were right", 900);
  await press(student, "Next");
  await expectAt(student, "A star", 30);
  expect((await stateOf(student)).scenario.graph.kind).toBe("star");
  await openFile(student, file.name, file.content);
  await expectAt(student, "Who follows?", 100);
  await student.close();
});

test("steps can be moved, retaken and deleted, and a deletion undone", async ({ page }) => {
  await startLesson(page, "Order");
  for (const [title, scenario, round] of [
    ["A", small, 10],
    ["B", small, 20],
    ["C", "star", 30],
  ] as const) {
    await loadAt(page, scenario, round);
    await saveStep(page, title, `Caption ${title}`);
  }
  await press(page, "Move up");
  await expect(stepList(page)).toHaveText(["1 A", "2 C", "3 B"]);
  await stepList(page).first().click();
  await press(page, "Delete this step");
  await expect(stepList(page)).toHaveText(["1 C", "2 B"]);
  await press(page, "Undo");
  await page.evaluate(() => window.drfc.seek(15));
  await press(page, "Start here");
  await expect(page.getByText("Opens at round 15.")).toBeVisible();

  await press(page, "Try it");
  await expectAt(page, "Caption A", 15);
  await page.getByRole("button", { name: "Step 3" }).click();
  await expectAt(page, "Caption B", 20);
  expect((await stateOf(page)).scenario.name).toBe(small.name);
  await page.getByRole("button", { name: "Edit this lesson" }).click();
  await expect(page.getByLabel("Caption")).toHaveValue("Caption B");

  await press(page, "Done");
  const own = page.locator(".lessons-own > li");
  await expect(own).toHaveText([/Order.*3 steps/]);
  await press(page, "Delete");
  await expect(own).toHaveCount(0);
  await press(page, "Undo");
  await page.reload();
  await own.getByRole("button", { name: "Play" }).click();
  await expectAt(page, "Caption A", 15);
});

test("editing a built-in lesson makes a copy", async ({ page }) => {
  const second = builtIn("flooding").steps[1];
  await openLab(page, "./#lesson=flooding&step=2");
  await page.getByRole("button", { name: "Edit this lesson" }).click();
  await page.getByLabel("Caption").fill("In my words");
  await press(page, "Try it");
  await expectAt(page, "In my words", second?.round);
  await press(page, "Share");
  await expect(page.getByLabel("Open at step 2")).not.toBeChecked();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/&step=1$/);
  await page.keyboard.press("Escape");
  await showTab(page, "Lessons");
  await expect(page.locator(".lessons-own > li")).toHaveCount(1);
  await page.goto("./#lesson=flooding&step=2");
  await expectAt(page, second?.text, second?.round);
});

test("where the browser keeps nothing, the editor says so and the file can still be saved", async ({
  page,
}) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await startLesson(page, "Fragile");
  await saveStep(page, "One", "Still here");
  await expect(page.getByRole("alert")).toContainText("will not keep the lesson");
  await press(page, "Share");
  expect((await saveWith(page, "Lesson file")).content.toString()).toContain("Still here");
});
