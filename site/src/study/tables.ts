/** A study's numbers as tables. */

import { type Child, h } from "../ui/dom";
import { formatFixed, formatNumber } from "../ui/format";
import { table } from "../ui/table";
import type { Cell, Comparison, Metric, Summary, Test } from "./types";

const significance = 0.05;

const figure = (main: Child, aside?: string | false): Child => [
  main,
  aside && h("span", { class: "muted small study-aside" }, ` ${aside}`),
];

/** Sums of binary fractions leave specks such as 1e-13 where the answer is 0. */
const measured = (value: number) => formatNumber(Math.abs(value) < 1e-9 ? 0 : value);

function summaryCell({ runs, mean, ci95, low, high }: Summary, metric: Metric): Child {
  if (runs === 0) return figure("–");
  if (metric.rate) {
    return figure(
      formatFixed(mean, 2),
      runs > 1 && `(${formatFixed(low, 2)} to ${formatFixed(high, 2)})`,
    );
  }
  return figure(measured(mean), ci95 > 1e-9 && `± ${formatNumber(Number(ci95.toPrecision(2)))}`);
}

export function metricTable({ methods, metrics }: Cell): HTMLElement {
  const rows = metrics.map((metric) => [
    h("th", { scope: "row", title: metric.help }, metric.label),
    ...metric.summaries.map((summary) => summaryCell(summary, metric)),
  ]);
  return table("Metrics by method", ["Metric", ...methods.map(({ name }) => name)], rows, 1);
}

function testCell(test: Test | null): Child {
  if (!test) return figure("–");
  const p = test.holm_p;
  const text =
    p < 1e-300
      ? "< 1e−300"
      : p < 0.001
        ? p.toExponential(1).replace("-", "−")
        : formatNumber(Number(p.toPrecision(2)));
  const verdict =
    p < significance
      ? h("span", { class: "badge good" }, "yes")
      : h("span", { class: "badge" }, "not significant");
  return figure([
    h("span", { class: "muted small" }, `p ${p < 1e-300 ? "" : "= "}${text} `),
    verdict,
  ]);
}

function comparisonRow(c: Comparison): Child[] {
  const interval = `(${measured(c.median_difference_low)} to ${measured(c.median_difference_high)})`;
  const [reference, other] = c.falseRates.map((rate) => formatFixed(rate, 2));
  return [
    h(
      "th",
      { scope: "row" },
      c.name,
      c.place && h("span", { class: "muted small study-place" }, ` ${c.place}`),
    ),
    testCell(c.mann_whitney),
    figure(formatFixed(c.regret_ratio, 2)),
    figure(measured(c.median_difference), interval),
    testCell(c.fisher),
    c.fisher ? figure(reference, `against ${other}`) : figure("–"),
  ];
}

export function comparisonTable(comparisons: readonly Comparison[]): HTMLElement {
  const headings = [
    "Against",
    "Less decision regret?",
    "Ratio of medians",
    "Median saving",
    "Fewer false switches?",
    "False-switch rates",
  ];
  return table("Tests of significance", headings, comparisons.map(comparisonRow), 1);
}
