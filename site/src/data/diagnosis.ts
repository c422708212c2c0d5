/** What a log says about change: answers in words, three charts and a table of the bins. */

import { currentTheme } from "../app/theme";
import { button } from "../ui/button";
import { type Child, fill, h } from "../ui/dom";
import { download, fileName } from "../ui/download";
import { formatFixed, formatInteger } from "../ui/format";
import { section } from "../ui/section";
import { parseSVG } from "../ui/svg";
import { table } from "../ui/table";
import { fold } from "./parts";
import type { Reader } from "./reader";
import type { Result } from "./types";

const chartNames = { leaders: "best arms", means: "mean rewards", margin: "margin" };
type Kind = keyof typeof chartNames;

const chartHeight = 320;

function withSubscripts(text: string): Child {
  return text.split(/(?<=\(S)_(loc|dec)/).map((part, i) => (i % 2 ? h("sub", null, part) : part));
}

function binTable({ diagnosis, scenario: { arm_names: arms } }: Result): HTMLElement {
  const rows = diagnosis.bins.map((bin) => [
    bin.label,
    arms[bin.best],
    bin.pooled_best === bin.best ? "the same" : h("strong", null, arms[bin.pooled_best]),
    formatFixed(bin.margin, 3),
    `± ${formatFixed(bin.noise, 3)}`,
    formatInteger(bin.trials),
  ]);
  return table(
    "The bins",
    ["Bin", "Best arm", "Pooled best", "Margin", "Noise", "Trials"],
    rows,
    3,
  );
}

export class Diagnosis {
  readonly element: HTMLElement;
  private readonly findings = h("dl", { class: "data-findings" });
  private readonly bins = h("div");
  private readonly frames = new Map<Kind, HTMLElement>();
  private result: Result | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly fail: (error: unknown) => void,
  ) {
    this.element = section(
      "Diagnosis",
      this.findings,
      this.figure("leaders"),
      h("div", { class: "study-figures" }, this.figure("means"), this.figure("margin")),
      fold("The bins as a table", this.bins),
    );
  }

  show(result: Result): void {
    this.result = result;
    const cards = result.diagnosis.findings.map(({ question, answer, detail }) =>
      h(
        "div",
        null,
        h("dt", null, question),
        h("dd", { class: "data-answer" }, answer),
        h("dd", { class: "muted small" }, withSubscripts(detail)),
      ),
    );
    fill(this.findings, cards);
    fill(this.bins, binTable(result));
  }

  /** Draws the charts at the size that they have on screen. */
  async draw(): Promise<void> {
    for (const [kind, frame] of this.frames) {
      if (!this.result || frame.clientWidth === 0) return;
      const page = { width: frame.clientWidth, height: chartHeight };
      fill(frame, parseSVG(await this.chart(kind, { ...page, dark: currentTheme() === "dark" })));
    }
  }

  /** A chart as SVG. By default it is light, and of a size for a paper. */
  chart(kind: Kind, page: object = {}): Promise<string> {
    const bins = this.result?.diagnosis.bins ?? [];
    const { agent_names: names = [], arm_names: arms } = this.result?.scenario ?? {};
    const agents = names.slice(0, bins[0]?.agent_best.length);
    return this.reader.chart({ kind, bins, agents, arms, ...page });
  }

  private figure(kind: Kind): HTMLElement {
    const frame = h("div", { class: "data-chart" });
    this.frames.set(kind, frame);
    const save = async () => {
      const name = fileName(`${this.result?.scenario.name} ${chartNames[kind]}`, "svg");
      download(name, await this.chart(kind), "image/svg+xml");
    };
    const control = button("SVG", () => save().catch(this.fail), {
      kind: "quiet",
      icon: "download",
    });
    control.setAttribute("aria-label", `Save the chart of the ${chartNames[kind]} as SVG`);
    return h("div", { class: "data-figure", "data-chart": kind }, frame, control);
  }
}
