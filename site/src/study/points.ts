import { h, uniqueId } from "../ui/dom";
import type { Target } from "./types";

interface Point {
  element: SVGElement;
  target: Target;
  description: string;
  /** Its series and index, or its row and column. */
  row: number;
  column: number;
}

/** A chart says "DRFC, at 17: 862", which for a single run reads better as "DRFC, seed 17: 862". */
function describe(tooltip: string, { seed }: Target): string {
  return seed === undefined ? tooltip : tooltip.replace(/at [^ ]+(: [^ ]+)$/, `seed ${seed}$1`);
}

/**
 * Makes a chart's points choosable by pointer and keyboard. To a screen reader the chart is a list
 * of its points with their values. It is one tab stop, which survives each redrawing.
 */
export class Points {
  /** Says what the point under the pointer or the keyboard is, and otherwise gives the hint. */
  readonly readout = h("p", { class: "muted small" });
  private readonly prefix = uniqueId("study-point");
  private points: Point[] = [];
  private active = { row: 0, column: 0 };
  private upwards = -1;

  constructor(
    private readonly frame: HTMLElement,
    private readonly hint: string,
    private readonly onPick: (target: Target) => void,
  ) {
    this.readout.textContent = hint;
    frame.addEventListener("click", (event) => this.pick(this.nearest(event)));
    frame.addEventListener("pointermove", (event) => this.highlight(this.nearest(event)));
    frame.addEventListener("pointerleave", () => this.highlight(undefined));
    frame.addEventListener("keydown", (event) => this.press(event));
    frame.addEventListener("focus", () => this.followKeyboard());
    frame.addEventListener("blur", () => this.highlight(undefined));
  }

  /** Takes the points of a chart that is now in the frame, and marks those of the selected cell. */
  adopt(chart: SVGSVGElement, targets: Target[][], selectedCell: number): void {
    this.points = [];
    for (const element of chart.querySelectorAll<SVGElement>("[data-point], [data-column]")) {
      const { series, point, row = series, column = point } = element.dataset;
      const target = targets[Number(row)]?.[Number(column)];
      if (!target) continue;
      const tooltip = element.querySelector("title");
      const description = describe(tooltip?.textContent ?? "", target);
      tooltip?.remove();
      element.id = `${this.prefix}-${row}-${column}`;
      element.setAttribute("role", "option");
      element.setAttribute("aria-label", description);
      element.setAttribute(
        "aria-selected",
        String(target.seed === undefined && target.cell === selectedCell),
      );
      this.points.push({ element, target, description, row: Number(row), column: Number(column) });
      // A heat map's first row is at the bottom, and a plot's first series is the first in its list.
      this.upwards = series === undefined ? 1 : -1;
    }
    const choosable = this.points.length > 0;
    this.frame.role = choosable ? "listbox" : "img";
    this.frame.tabIndex = choosable ? 0 : -1;
    this.highlight(undefined);
    this.followKeyboard();
  }

  /** Points can overlap, so the one meant is the one whose marker is nearest, within a finger's reach. */
  private nearest({ clientX, clientY, target }: MouseEvent): Point | undefined {
    const hit = target instanceof Element ? target.closest("[role=option]") : null;
    if (!hit || hit.hasAttribute("data-column")) return this.points.find((p) => p.element === hit);
    let best: { point?: Point; distance: number } = { distance: Number.POSITIVE_INFINITY };
    for (const point of this.points) {
      const box = (point.element.lastElementChild ?? point.element).getBoundingClientRect();
      const distance = Math.hypot(
        box.x + box.width / 2 - clientX,
        box.y + box.height / 2 - clientY,
      );
      if (distance < best.distance) best = { point, distance };
    }
    return best.point;
  }

  private pick(point: Point | undefined): void {
    if (!point) return;
    this.active = point;
    this.onPick(point.target);
  }

  private current(): Point | undefined {
    const { row, column } = this.active;
    return this.points.find((p) => p.row === row && p.column === column) ?? this.points[0];
  }

  private followKeyboard(): void {
    if (this.frame.matches(":focus-visible")) this.highlight(this.current());
  }

  private press(event: KeyboardEvent): void {
    const from = this.current();
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const inRow = this.points.filter(({ row }) => row === from.row);
    const inNextRow = (step: number) =>
      this.points
        .filter(({ row }) => row === from.row + step)
        .findLast(({ column }, index) => index === 0 || column <= from.column);
    const moves: Record<string, Point | undefined> = {
      ArrowLeft: inRow[inRow.indexOf(from) - 1],
      ArrowRight: inRow[inRow.indexOf(from) + 1],
      ArrowUp: inNextRow(this.upwards),
      ArrowDown: inNextRow(-this.upwards),
      Home: inRow[0],
      End: inRow.at(-1),
    };
    if (event.key === "Enter" || event.key === " ") this.pick(from);
    else if (Object.hasOwn(moves, event.key)) this.active = moves[event.key] ?? from;
    else return;
    event.preventDefault();
    event.stopPropagation();
    this.highlight(this.current());
  }

  private highlight(point: Point | undefined): void {
    this.frame.querySelector(".study-active")?.classList.remove("study-active");
    point?.element.classList.add("study-active");
    this.readout.textContent = point?.description ?? this.hint;
    if (point) this.frame.setAttribute("aria-activedescendant", point.element.id);
    else this.frame.removeAttribute("aria-activedescendant");
  }
}
