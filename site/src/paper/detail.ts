/** An opened claim: its verdict, all that the verdict rests on, and ways to take it further. */

import { Cancelled } from "../app/errors";
import { store } from "../app/store";
import { onThemeChange } from "../app/theme";
import { linkTo } from "../share/links";
import { button } from "../ui/button";
import { type Child, fill, h } from "../ui/dom";
import { Notice } from "../ui/notice";
import { Progress } from "../ui/progress";
import { dataRequest } from "./data";
import { Figure } from "./figure";
import type { Judge } from "./judge";
import { settingsOf } from "./settings";
import type { Catalogue, Check, Link, ListedClaim, Result } from "./types";
import { verdictBadge, verdictLabel, yesOrNo } from "./verdict";

export class Detail {
  private readonly notice = new Notice();
  private readonly progress = new Progress("Running this claim");
  private readonly actions = h("div", { class: "row" });
  private readonly cell = h("select", { "aria-label": "The case to open" });
  private readonly body = h("div", { class: "stack paper-body" });
  private readonly rerun = button("Rerun from an unknown start", () => this.toggleStart(), {
    icon: "retry",
  });
  readonly element = h("div", { class: "stack paper-detail" });

  private figures: Figure[] = [];
  private links: Link[] = [];
  /** Counts the calls of show(), so that a slow answer to an old one is dropped. */
  private turn = 0;

  constructor(
    private readonly judge: Judge,
    private readonly catalogue: Catalogue,
  ) {
    fill(
      this.actions,
      this.rerun,
      button("Open as a study", () => this.open("study"), { icon: "sliders" }),
      button("Watch a run", () => this.open("run"), { icon: "play" }),
      this.cell,
      button("Copy link", () => void this.copyLink(), { icon: "copy", kind: "quiet" }),
    );
    fill(this.element, this.actions, this.notice.element, this.progress.element, this.body);
    new ResizeObserver(() => this.draw()).observe(this.body);
    onThemeChange(() => this.draw());
  }

  /** Shows a claim once it has run, and tells `done` its result as the paper ran it. */
  async show(claim: ListedClaim, unknownStart: boolean, done: (usual: Result) => void) {
    const turn = ++this.turn;
    this.reset(unknownStart);
    try {
      const work = Promise.all([
        this.judge.result(claim, false),
        this.judge.result(claim, unknownStart),
        this.judge.links(claim, unknownStart),
      ]);
      const [usual, shown, links] = await this.judge.favour(claim, work);
      if (turn === this.turn) this.present(shown, usual, links);
      done(usual);
    } catch (error) {
      if (turn === this.turn) this.fail(error, () => void this.show(claim, unknownStart, done));
    } finally {
      if (turn === this.turn) this.progress.hide();
    }
  }

  private reset(unknownStart: boolean): void {
    this.rerun.setAttribute("aria-pressed", String(unknownStart));
    this.notice.clear();
    this.progress.set(undefined, "Running");
    this.links = [];
    this.figures = [];
    this.cell.hidden = true;
    this.actions.hidden = false;
    fill(this.body);
  }

  private fail(error: unknown, retry: () => void): void {
    if (error instanceof Cancelled) this.notice.info("Cancelled.", button("Run this claim", retry));
    else this.notice.error(error, retry);
  }

  private present(result: Result, usual: Result, links: Link[]): void {
    this.offerCells(result, links);
    this.actions.hidden = result.verdict === "needs-data";
    this.figures = result.tables.map(
      (table, i) => new Figure(table, result.unknown_start ? usual.tables[i] : undefined),
    );
    const figures = (aside: boolean) =>
      this.figures.filter((_, i) => result.tables[i]?.aside === aside).map((f) => f.element);
    const hasSpread = result.tables.some(
      (t) => !t.share && t.rows.some((row) => row.sd ?? row.paper_sd),
    );
    const caveats = result.caveats.flatMap((number) => this.catalogue.caveats[number - 1] ?? []);
    const caveatItems = caveats.map((c) => h("li", null, h("b", null, `${c.title}. `), c.text));
    fill(
      this.body,
      result.verdict === "needs-data" ? dataRequest() : this.summary(result, usual),
      caveats.length > 0 &&
        h("ul", { class: "paper-caveats small", "aria-label": "Bear in mind" }, caveatItems),
      figures(false),
      hasSpread && h("p", { class: "muted small" }, "Each ± is one standard deviation over seeds."),
      section("The stated shape", result.checks.length > 0 && checkList(result.checks)),
      section("Beside the verdict, and not counted in it", ...figures(true)),
      h("div", null, settingsOf(result.experiments)),
    );
    this.draw();
  }

  private summary(result: Result, usual: Result): HTMLElement {
    const verdict = [verdictBadge(result.verdict), " ", this.catalogue.rules[result.verdict]];
    const start = result.unknown_start && [
      h("b", null, "From an unknown start. "),
      `No method is told the best arm. Starting on it gave “${verdictLabel(usual.verdict)}”. Now:`,
    ];
    return h(
      "div",
      { class: "stack paper-summary", role: "status" },
      start && h("p", null, start),
      h("p", null, verdict, ` Here, ${result.grounds}.`),
      result.reason && h("p", null, h("b", null, "What we think is behind it. "), result.reason),
      result.remark && h("p", null, h("b", null, "What the verdict leaves out. "), result.remark),
    );
  }

  /** Lists the cells that can be opened, starting on the last of the claim's main experiment. */
  private offerCells(result: Result, links: Link[]): void {
    this.links = links;
    const groups = result.experiments.map((setup) => {
      const options = links.map((link, value) => {
        const label = link.at ? `${setup.axis}: ${link.at}` : setup.name;
        return link.experiment === setup.name && h("option", { value }, label);
      });
      return h("optgroup", { label: setup.name }, options);
    });
    fill(this.cell, groups);
    this.cell.selectedIndex = (groups[0]?.children.length ?? 1) - 1;
    this.cell.hidden = links.length < 2;
  }

  private draw(): void {
    for (const figure of this.figures) {
      figure.draw().catch((error: unknown) => this.notice.error(error, () => this.draw()));
    }
  }

  private toggleStart(): void {
    const start = this.rerun.getAttribute("aria-pressed") === "true" ? undefined : "unknown";
    store.setView({ start }, { push: true });
  }

  private open(kind: "study" | "run"): void {
    const link = this.links[this.cell.selectedIndex];
    if (link) store.open(link[kind]).catch((error: unknown) => this.notice.error(error));
    else this.notice.info("The claim opens once it has run.");
  }

  /** The link leaves out the scenario of the other tabs, which has no bearing on a claim. */
  private async copyLink(): Promise<void> {
    const start = store.view("start") === "unknown" ? "&start=unknown" : "";
    const link = linkTo(`#tab=paper&claim=${store.view("claim")}${start}`);
    try {
      await navigator.clipboard.writeText(link);
      this.notice.info(["Copied ", h("code", null, link)]);
    } catch {
      this.notice.info(["The link to this claim is ", h("code", null, link)]);
    }
  }
}

function section(title: string, ...content: Child[]): Child {
  return content.some(Boolean) && h("div", { class: "stack" }, h("h5", null, title), content);
}

function checkList(checks: readonly Check[]): HTMLElement {
  const item = ({ holds, statement, evidence }: Check) => {
    const text = h("span", null, statement, h("span", { class: "muted" }, ` · ${evidence}`));
    return h("li", null, yesOrNo(holds), text);
  };
  return h("ul", { class: "paper-checks" }, checks.map(item));
}
