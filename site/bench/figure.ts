/** What a browser benchmark reports, and how it measures. */

import { test } from "../tests/fixture";

export interface Figure {
  what: string;
  measured: string;
  /** What the figure is compared with, measured in the same run. */
  baseline?: string;
  target: string;
  met: boolean;
}

/** Adds a line to the table. A missed target is a result, so it does not fail the run. */
export function report(figure: Figure): void {
  test.info().annotations.push({ type: "figure", description: JSON.stringify(figure) });
}

/** The value that the given share of the samples do not exceed. */
export function quantile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1] ?? Number.NaN;
}

export const median = (samples: readonly number[]) => quantile(samples, 0.5);
export const ms = (time: number) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
export const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(2)} MB`;
