import { store } from "../app/store";
import { onThemeChange } from "../app/theme";
import { field, setOptions } from "../ui/controls";
import { fill, h } from "../ui/dom";
import { section } from "../ui/section";
import { CellNotes, CellPicker } from "./cell";
import { Comparisons } from "./comparisons";
import { exportSection } from "./export";
import { Figure } from "./figure";
import type { StudyRun } from "./run";
import { metricTable } from "./tables";
import type { Cell, Metric, Selection, Target } from "./types";

export interface ResultActions {
  /** Opens one run in the Watch tab, from its start or from just before its false switch. */
  watch(target: Target, from: "start" | "false switch"): void;
  select(selection: Selection): void;
  setReference(method: number): void;
  fail(error: unknown): void;
}

/** While results stream in, drawing waits this long, or a few times as long as it last took. */
const restMilliseconds = 200;

/** The charts and tables of a study, which follow its results as they come in. */
export class Results {
  readonly element: HTMLElement;
  /** The menu of metrics, which the tab puts beside the progress bar. */
  readonly metricField: HTMLElement;
  private readonly metricMenu = h("select");
  private readonly methodMenu = h("select");
  private readonly methodField = field("Heat map of", this.methodMenu);
  private readonly figures: Record<"sweep" | "heatmap" | "curves" | "seeds", Figure>;
  private readonly overview: HTMLElement;
  private readonly picker = new CellPicker((cell) => this.select({ cell }));
  private readonly notes: CellNotes;
  private readonly comparisons: Comparisons;
  private readonly metrics = h("div");
  private metricList: Metric[] = [];
  private run: StudyRun | undefined;
  private selection: Selection = { cell: 0, metric: "regret", method: 0 };
  private ended = false;
  private onFinal: (() => void) | undefined;
  private drawing = false;
  private stale = false;
  private restUntil = 0;

  constructor(private readonly actions: ResultActions) {
    const { fail } = actions;
    const figureActions = { pick: (target: Target) => this.pick(target), fail };
    this.figures = {
      sweep: new Figure("sweep", "sweep", "Choose a point to see its runs below.", figureActions),
      heatmap: new Figure(
        "heatmap",
        "heat map",
        "Choose a cell to see its runs below.",
        figureActions,
      ),
      curves: new Figure("curves", "curves", "", figureActions),
      seeds: new Figure("seeds", "seeds", "Choose a point to watch that very run.", figureActions),
    };
    this.notes = new CellNotes((target) => actions.watch(target, "false switch"));
    this.comparisons = new Comparisons(actions.setReference);
    this.metricField = h("div", { class: "study-head" }, field("Metric", this.metricMenu));
    this.metricMenu.addEventListener("change", () =>
      this.select({ metric: this.metricList[this.metricMenu.selectedIndex]?.name ?? "regret" }),
    );
    this.methodMenu.addEventListener("change", () =>
      this.select({ method: this.methodMenu.selectedIndex }),
    );

    const { sweep, heatmap, curves, seeds } = this.figures;
    heatmap.element.prepend(h("div", { class: "study-head" }, this.methodField));
    this.overview = h("div", { class: "study-figures" }, sweep.element, heatmap.element);
    const details = h("div", { class: "study-figures" }, curves.element, seeds.element);
    const meaning = h(
      "p",
      { class: "muted small" },
      "Means over the seeds, with 95% intervals. A dash means that it does not apply.",
    );
    this.element = h(
      "div",
      { class: "study-results" },
      this.overview,
      h("section", { class: "stack" }, this.picker.element, details, this.notes.element),
      this.comparisons.element,
      section("Every metric", this.metrics, meaning),
      exportSection(() => this.run, fail),
    );
    this.clear();
    onThemeChange(() => this.redraw());
    this.redrawAtEachWidth();
  }

  /** Shows a run in place of the last, whose picture stays until there are results to draw. */
  show(run: StudyRun, metrics: Metric[], wanted: Partial<Selection>): void {
    const { cell = 0, metric = "" } = wanted;
    const { axes, work } = run.plan;
    this.run = run;
    this.metricList = metrics;
    this.ended = false;
    this.restUntil = performance.now() + restMilliseconds;
    this.selection = {
      cell: Number.isInteger(cell) && cell >= 0 && cell < work.length ? cell : 0,
      metric: metrics.some(({ name }) => name === metric) ? metric : "regret",
      method: 0,
    };
    this.element.hidden = this.metricField.hidden = false;
    this.element.setAttribute("aria-busy", "true");
    this.overview.hidden = axes.length === 0;
    this.figures.heatmap.element.hidden = axes.length < 2;
    this.methodField.hidden = (store.current?.scenario.methods.length ?? 0) < 2;
    this.showMenus();
  }

  clear(): void {
    this.run = undefined;
    this.element.hidden = this.metricField.hidden = true;
  }

  /** Says that more results are in. */
  advance(): void {
    if (!this.drawing && performance.now() >= this.restUntil) this.redraw();
  }

  /** Says that no more will come. `onFinal` is called once the last of them are on show. */
  end(onFinal: () => void): void {
    this.ended = true;
    this.onFinal = onFinal;
    this.redraw();
  }

  /** The first chart on show, as a PNG. */
  picture(): Promise<Blob> {
    return (this.overview.hidden ? this.figures.curves : this.figures.sweep).file("png");
  }

  private pick(target: Target): void {
    if (target.seed === undefined) this.select({ cell: target.cell });
    else this.actions.watch(target, "start");
  }

  private select(change: Partial<Selection>): void {
    this.selection = { ...this.selection, ...change };
    this.actions.select(this.selection);
    this.showMenus();
    this.redraw();
  }

  private showMenus(): void {
    const chosen = this.metricList.findIndex(({ name }) => name === this.selection.metric);
    setOptions(
      this.metricMenu,
      this.metricList.map(({ label }) => label),
      chosen,
    );
    this.metricMenu.title = this.metricList[chosen]?.help ?? "";
    if (this.run) this.picker.show(this.run.plan, this.selection.cell);
  }

  private redrawAtEachWidth(): void {
    let width = 0;
    new ResizeObserver(() => {
      if (this.element.clientWidth === width) return;
      width = this.element.clientWidth;
      if (this.ended || this.run?.schedule.runsDone) this.redraw();
    }).observe(this.element);
  }

  /** One drawing is under way at a time. Whatever is asked for meanwhile makes one more. */
  private redraw(): void {
    const { run, ended } = this;
    this.stale = this.drawing;
    if (this.drawing || !run) return;
    this.drawing = true;
    const started = performance.now();
    this.draw(run, ended)
      .catch((error: unknown) => run === this.run && this.actions.fail(error))
      .finally(() => {
        const now = performance.now();
        this.restUntil = now + Math.max(restMilliseconds, 4 * (now - started));
        this.drawing = false;
        if (this.stale) this.redraw();
        else if (ended && run === this.run) {
          this.element.setAttribute("aria-busy", "false");
          this.onFinal?.();
          this.onFinal = undefined;
        }
      });
  }

  private async draw(run: StudyRun, ended: boolean): Promise<void> {
    const { selection } = this;
    const [{ value: cell }] = await Promise.all([
      run.ask<Cell>("cell", selection),
      ...Object.values(this.figures).map((figure) => figure.draw(run, selection)),
    ]);
    setOptions(
      this.methodMenu,
      cell.methods.map(({ name }) => name),
      selection.method,
    );
    fill(this.metrics, metricTable(cell));
    await this.notes.draw(run, selection.cell, cell);
    await this.comparisons.draw(run, selection.cell, cell, ended);
  }
}
