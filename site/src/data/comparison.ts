/** Runs the suggested methods on a log's world, and says which served it best. */

import { Figure } from "../study/figure";
import { StudyRun } from "../study/run";
import { Status } from "../study/status";
import type { Cell, Summary } from "../study/types";
import { button } from "../ui/button";
import { fill, h } from "../ui/dom";
import { formatFixed, formatNumber, formatPercent } from "../ui/format";
import { Notice } from "../ui/notice";
import { section } from "../ui/section";
import { table } from "../ui/table";
import { fold, sentences } from "./parts";

export const comparedSeeds = 8;

const note =
  "Regret is the reward lost against always playing the network’s best arm. SW-UCB lets each " +
  "agent follow its own best arm, so its regret can be negative. LocalReset is told when a bin " +
  "ends, which no real system is.";

function summaries(cell: Cell, metric: string): Summary[] {
  return cell.metrics.find(({ name }) => name === metric)?.summaries ?? [];
}

/** Names the method with the least regret, and those whose intervals overlap its own. */
function verdict(cell: Cell): string {
  const ranked = summaries(cell, "regret")
    .map((regret, i) => ({ ...regret, name: cell.methods[i]?.name ?? "" }))
    .toSorted((a, b) => a.mean - b.mean);
  const [best, ...others] = ranked;
  if (!best) return "";
  const close = others.filter(({ low }) => low <= best.high).map(({ name }) => name);
  const tie = `, though its interval overlaps that of ${new Intl.ListFormat("en-GB").format(close)}`;
  const family = ranked.find(({ name }) => name.startsWith("DRFC"));
  const among = family && family !== best ? ` Of the DRFC methods, ${family.name} has least.` : "";
  return `${best.name} has the least regret here${close.length > 0 ? tie : ""}.${among}`;
}

/** Says when the method with the most regret owes most of it to looking at other arms. */
function priceOfProbes(cell: Cell): string {
  const regrets = summaries(cell, "decision_regret").map(({ mean }) => mean);
  const most = Math.max(...regrets);
  const method = regrets.indexOf(most);
  const share = (summaries(cell, "monitoring_regret")[method]?.mean ?? 0) / most;
  const monitors = summaries(cell, "false_switch_rate")[method]?.runs;
  if (!monitors || !(share > 0.5 && share <= 1)) return "";
  const name = cell.methods[method]?.name;
  return ` ${name} pays ${formatPercent(share)} of its regret for the probes that it needs to see leads of this size.`;
}

function resultTable(cell: Cell): HTMLElement {
  const mean = (metric: string, method: number) => {
    const summary = summaries(cell, metric)[method];
    return summary?.runs ? summary.mean : undefined;
  };
  const rows = cell.methods.map(({ name }, i) => [
    name,
    [
      formatNumber(mean("regret", i)),
      h("span", { class: "muted small" }, ` ± ${formatNumber(summaries(cell, "regret")[i]?.ci95)}`),
    ],
    formatFixed(mean("adopted", i), 1),
    formatFixed(mean("false_switch_rate", i), 2),
  ]);
  const headings = ["Method", "Regret (95%)", "Switches followed", "False-switch rate"];
  return table("The methods compared", headings, rows, 1);
}

export class Comparison {
  readonly element: HTMLElement;
  private readonly notice = new Notice();
  private readonly status = new Status(() => this.run?.cancel());
  private readonly again = button(
    "Run the comparison",
    () => void this.start(this.scenario, this.traffic),
  );
  private readonly verdict = h("p", { class: "data-answer" });
  private readonly context = h("p");
  private readonly numbers = h("div");
  private readonly warnings = h("div");
  private readonly results: HTMLElement;
  private readonly figure = new Figure("curves", "regret curves", "", {
    pick: () => {},
    fail: (error) => this.notice.error(error),
  });
  private scenario: object = {};
  private traffic = "";
  private run: StudyRun | undefined;
  /** Counts the starts and stops, of which only the last counts. */
  private request = 0;

  constructor() {
    const words = [
      this.verdict,
      this.context,
      this.numbers,
      h("p", { class: "muted small" }, note),
    ];
    this.results = h(
      "div",
      { class: "study-figures" },
      h("div", { class: "stack" }, words, this.warnings),
      this.figure.element,
    );
    const bar = h("div", { class: "row data-status" }, this.status.element, this.again);
    const title = "Which method would have served you?";
    this.element = section(title, bar, this.notice.element, this.results);
  }

  async start(scenario: object, traffic: string): Promise<void> {
    this.stop();
    const request = this.request;
    this.scenario = scenario;
    this.traffic = traffic;
    try {
      const run = await StudyRun.open({ scenario, seeds: comparedSeeds });
      if (request !== this.request) return run.close();
      this.run = run;
      this.status.start(run);
      await run.start(() => run === this.run && this.status.advance(run));
      await this.show(run);
    } catch (error) {
      if (request !== this.request) return;
      this.notice.error(error);
      this.status.say("The comparison did not finish.");
      this.again.hidden = false;
    }
  }

  stop(): void {
    this.request++;
    this.run?.close();
    this.run = undefined;
    this.results.hidden = this.again.hidden = true;
    this.notice.clear();
    this.status.say("");
  }

  async draw(): Promise<void> {
    const { run } = this;
    if (!run || this.results.hidden) return;
    await this.figure
      .draw(run, { cell: 0, metric: "regret", method: 0 })
      .catch((error: unknown) => run === this.run && this.notice.error(error));
  }

  private async show(run: StudyRun): Promise<void> {
    const { value: cell } = await run.ask<Cell>("cell", { cell: 0 });
    const { warnings } = (await run.ask<{ warnings: string[] }>("report")).value;
    if (run !== this.run) return;
    const sayFinished = this.status.end(run);
    this.verdict.textContent = verdict(cell);
    this.context.textContent = this.traffic + priceOfProbes(cell);
    fill(this.numbers, resultTable(cell));
    fill(
      this.warnings,
      warnings.length > 0 && fold("Where they may fall short", sentences(warnings)),
    );
    this.results.hidden = false;
    sayFinished();
    await this.draw();
  }
}
