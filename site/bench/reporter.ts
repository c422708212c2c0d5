import type { Reporter, TestCase, TestError, TestResult } from "@playwright/test/reporter";
import type { Figure } from "./figure";

/** Prints the benchmarks' figures as a Markdown table, a line at a time. */
export default class FigureTable implements Reporter {
  onBegin(): void {
    console.log("\n| In Chromium | Measured | Baseline | Target | Met |");
    console.log("| --- | --- | --- | --- | --- |");
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    for (const { type, description } of result.annotations) {
      if (type !== "figure" || !description) continue;
      const { what, measured, baseline = "", target, met }: Figure = JSON.parse(description);
      console.log(`| ${what} | ${measured} | ${baseline} | ${target} | ${met ? "yes" : "NO"} |`);
    }
    for (const error of result.errors) console.error(`${test.title} failed: ${error.message}`);
  }

  onError(error: TestError): void {
    console.error(error.message);
  }
}
