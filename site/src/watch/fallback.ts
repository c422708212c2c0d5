/** The two charts as SVG, for when the stage is not drawn. */

import { currentTheme, onThemeChange } from "../app/theme";
import { fill, h } from "../ui/dom";
import { parseSVG } from "../ui/svg";
import { watch } from "./controller";
import { throttle } from "./text";

const REDRAW_MILLISECONDS = 200;
const HEIGHT = 290;
/** From this width on, the charts stand side by side. */
const SIDE_BY_SIDE = 760;

export class Fallback {
  readonly element = h("div", { class: "watch-charts", hidden: true });
  private readonly redraw = throttle(REDRAW_MILLISECONDS, () => this.draw());
  private width = 0;

  constructor() {
    watch.subscribe((change) => (change === "frame" || change === "view") && this.redraw());
    onThemeChange(this.redraw);
    new ResizeObserver(() => {
      if (this.element.clientWidth !== this.width) this.redraw();
    }).observe(this.element);
  }

  setShown(shown: boolean): void {
    this.element.hidden = !shown;
  }

  async draw(): Promise<void> {
    if (this.element.hidden) return;
    this.width = this.element.clientWidth;
    if (this.width === 0) return;
    const width = this.width >= SIDE_BY_SIDE ? Math.floor(this.width / 2) : this.width;
    const page = { width, height: HEIGHT, dark: currentTheme() === "dark" };
    // The veil over the picture reports a run that has failed.
    const charts = await watch.charts(page).catch(() => undefined);
    if (charts) fill(this.element, charts.map(parseSVG));
  }
}
