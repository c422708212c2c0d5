import { field, setOptions } from "../ui/controls";
import { fill, h } from "../ui/dom";
import type { StudyRun } from "./run";
import { comparisonTable } from "./tables";
import type { Cell, Comparison } from "./types";

/** With more rows than this, only those of the selected cell are shown. */
const mostRows = 24;

const method =
  "One-sided Mann–Whitney and Fisher tests at the 5% level, with Holm's correction over the whole " +
  "study. A ratio above 1 favours the reference. Intervals are 95%, from the bootstrap.";

/** Tests the reference method against each of the others, once the runs have ended. */
export class Comparisons {
  readonly element: HTMLElement;
  private readonly reference = h("select");
  private readonly table = h("div", { class: "study-tests" });
  private readonly tested = new WeakMap<StudyRun, Comparison[]>();

  /** @param onReference Receives the number, from 1, of the method that the user chose. */
  constructor(onReference: (method: number) => void) {
    this.reference.addEventListener("change", () => onReference(this.reference.selectedIndex + 1));
    const head = h(
      "div",
      { class: "study-head" },
      h("h3", null, "Is the difference real?"),
      field("Reference", this.reference),
    );
    this.element = h(
      "section",
      { class: "stack", hidden: true },
      head,
      this.table,
      h("p", { class: "muted small" }, method),
    );
  }

  async draw(run: StudyRun, cellIndex: number, cell: Cell, ended: boolean): Promise<void> {
    this.element.hidden = cell.methods.length < 2 || run.plan.seeds < 2;
    if (this.element.hidden) return;
    setOptions(
      this.reference,
      cell.methods.map(({ name }) => name),
      run.plan.reference - 1,
    );
    if (!ended) {
      fill(this.table, h("p", { class: "muted" }, "The tests follow when the runs have ended."));
      return;
    }
    const all = this.tested.get(run) ?? (await run.ask<Comparison[]>("comparisons")).value;
    this.tested.set(run, all);
    fill(
      this.table,
      comparisonTable(all.filter((c) => all.length <= mostRows || c.cell === cellIndex)),
    );
  }
}
