/** One open log or MovieLens release: its settings, and what they give. */

import { Cancelled, InputError, messageOf } from "../app/errors";
import { chooseFiles } from "../app/files";
import { store } from "../app/store";
import { currentTab } from "../app/tabs";
import { openStudy } from "../study/open";
import { fileOf } from "../study/run";
import { button, iconButton } from "../ui/button";
import { type Child, fill, h } from "../ui/dom";
import { download, fileName } from "../ui/download";
import { formatBytes, formatInteger, formatPercent, plural } from "../ui/format";
import { callout, Notice } from "../ui/notice";
import { Progress } from "../ui/progress";
import { section } from "../ui/section";
import { Comparison, comparedSeeds } from "./comparison";
import { Diagnosis } from "./diagnosis";
import { fold, sentences } from "./parts";
import { previewTable } from "./preview";
import type { Reader } from "./reader";
import { Settings, type State } from "./settings";
import type { Contents, Fix, Options, Preview, Result, Warning } from "./types";

const sharing =
  "Your file stays in this browser. The page’s address now holds the binned means and the names " +
  "of the agents and arms, as will any link or scenario file that you share.";

function summary({ rows, skipped, agents, arms, diagnosis }: Result): string {
  const lost = (skipped ?? []).reduce((sum, skip) => sum + skip.rows, 0);
  const kept = (list: Result["agents"], noun: string) => {
    const count = list.filter(({ kept }) => kept).length;
    return (count < list.length ? `${formatInteger(count)} of ` : "") + plural(list.length, noun);
  };
  const read = plural(rows, "row") + (lost > 0 ? ` (${formatInteger(lost)} skipped)` : "");
  return [
    read,
    kept(agents, "agent"),
    kept(arms, "arm"),
    plural(diagnosis.bins.length, "bin"),
  ].join(", ");
}

/** Names the arms that were left out unasked. */
function leftOut({ arms }: Result, options: Options): Child {
  const mostNamed = 16;
  const names = arms.filter(({ kept }) => !kept).map(({ name }) => name);
  if (names.length === 0 || options.arms) return undefined;
  const more = names.length > mostNamed ? ` and ${names.length - mostNamed} more` : "";
  const text = `Left out ${names.slice(0, mostNamed).join(", ")}${more}. Tick them under Arms to keep them.`;
  return h("p", { class: "muted small" }, text);
}

function withOffers(message: string, offers: readonly HTMLElement[]): HTMLElement {
  const row = offers.length > 0 && h("div", { class: "row" }, offers);
  return h("div", { class: "stack" }, h("p", null, message), row);
}

export interface LogSource {
  reader: Reader;
  contents: Contents;
  options?: Options | undefined;
  /** Where the data comes from, if it is not the user's. */
  credit?: string | undefined;
  /** Those of the reader's files that are edge lists, added after the log was opened. */
  network?: readonly File[] | undefined;
}

export interface LogActions {
  close(): void;
  removeNetwork(): Promise<void>;
}

export class LogView {
  readonly element: HTMLElement;
  readonly diagnosis: Diagnosis;
  private state: State;
  private readonly settings: Settings;
  private readonly comparison = new Comparison();
  private readonly notice = new Notice();
  private readonly fail = (error: unknown) => this.notice.error(error);
  private readonly progress = new Progress("Reading the file", () => this.source.reader.stop());
  private readonly summary = h("p", { class: "muted", role: "status" });
  private readonly problem = h("div", { class: "notice", role: "alert" });
  private readonly preview = h("div", { class: "data-preview" });
  private readonly account = h("div");
  private readonly caveats = h("div", { class: "stack" });
  private readonly suggested = h("div");
  private readonly report: HTMLElement;
  private readonly actions: HTMLElement;
  /** Counts the readings, of which only the last is shown. */
  private request = 0;
  private reading = false;

  constructor(
    readonly source: LogSource,
    private readonly tab: LogActions,
  ) {
    const { reader, contents, options = {}, credit } = source;
    this.state = { contents, options };
    this.settings = new Settings(this.state, (change) => void this.read(change));
    this.diagnosis = new Diagnosis(reader, this.fail);
    this.actions = h(
      "div",
      { class: "row" },
      button("Watch it", () => this.watch().catch(this.fail), { kind: "primary", icon: "play" }),
      button("Study it", () => this.study().catch(this.fail), { icon: "sliders" }),
      button("Which method?", () => this.comparison.element.scrollIntoView(), { icon: "down" }),
    );
    const head = h(
      "div",
      { class: "data-head" },
      h("div", null, h("h2", null, this.title()), this.summary),
      this.actions,
      iconButton("open", "Open another file, or add an edge list", chooseFiles),
      iconButton("close", "Close this file", tab.close),
    );
    const side = fold("Columns and settings", this.settings.element);
    side.className = "data-side";
    side.open = matchMedia("(width >= 52rem)").matches;
    const sections = [
      this.diagnosis.element,
      this.suggested,
      this.comparison.element,
      this.account,
    ];
    this.report = h("div", { class: "data-report data-body" }, this.caveats, sections);
    const top = h(
      "div",
      { class: "stack data-top" },
      head,
      credit && h("p", { class: "muted small" }, credit),
      contents.release === "1M" && this.paperOffer(),
      [this.progress.element, this.problem, this.notice.element, this.preview],
    );
    this.element = h("div", { class: "data-log" }, top, side, this.report);
    this.showReport(false);
  }

  get options(): Options {
    return this.state.options;
  }

  /** The world of the report, while there is one on show. */
  get scenario(): object | undefined {
    return this.report.hidden ? undefined : this.state.result?.scenario;
  }

  /** Reads the files with some options changed. The scenario changes only if that succeeds. */
  async read(change: Options = {}): Promise<void> {
    const request = ++this.request;
    const { reader } = this.source;
    if (this.reading) reader.stop();
    this.reading = true;
    this.comparison.stop();
    this.notice.clear();
    this.report.setAttribute("aria-busy", "true");
    // Other columns have other agents and arms.
    const result = "agent" in change ? undefined : this.state.result;
    this.state = { ...this.state, result, options: { ...this.options, ...change } };
    try {
      const result = await this.ask();
      if (request === this.request) await this.show(result);
    } catch (error) {
      if (request === this.request) this.explain(error);
    }
  }

  draw(): void {
    if (!this.reading) this.diagnosis.draw().catch(this.fail);
    void this.comparison.draw();
  }

  close(): void {
    this.request++;
    this.source.reader.stop();
    this.comparison.stop();
  }

  private title(): string {
    const { reader, contents } = this.source;
    const [first, ...others] = reader.files;
    if (contents.kind === "movielens") return `MovieLens ${contents.release.replace("CSV", "")}`;
    return first?.name + (others.length > 0 ? ` and ${plural(others.length, "other file")}` : "");
  }

  private paperOffer(): HTMLElement {
    const go = button("Run them", () =>
      store.setView({ tab: "paper", topic: "movielens" }, { push: true }),
    );
    return callout("info", "The paper’s claims that need MovieLens-1M can now run.", go);
  }

  private async ask(): Promise<Result> {
    const { reader } = this.source;
    const { options } = this;
    const preview = await reader.ask<Preview | null>("preview", options);
    this.update({ preview: preview ?? undefined });
    fill(this.preview, preview && previewTable(preview));
    if (options.agents?.length === 0) throw new InputError("Choose an agent or more to keep.");
    if (options.arms && options.arms.length < 2) throw new InputError("Choose two arms or more.");
    const size = formatBytes(reader.files.reduce((sum, file) => sum + file.size, 0));
    return reader.ask<Result>("import", options, (done) =>
      this.progress.set(done, `Reading ${size}: ${formatPercent(done)}`),
    );
  }

  private update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.settings.show(this.state);
  }

  private showReport(shown: boolean, problem?: Child): void {
    this.reading = false;
    this.progress.hide();
    fill(this.problem, problem);
    this.report.hidden = this.actions.hidden = !shown;
    this.report.setAttribute("aria-busy", "false");
  }

  private async show(result: Result): Promise<void> {
    this.update({ result });
    this.summary.textContent = summary(result);
    this.diagnosis.show(result);
    const warnings = result.warnings.map((warning) => this.warning(warning));
    fill(
      this.caveats,
      leftOut(result, this.options),
      warnings,
      h("p", { class: "data-caveat small" }, result.caveat, " ", sharing),
    );
    fill(this.suggested, section("Suggested settings", sentences(result.settings)));
    const save = button("Save the cells as CSV", () => this.saveCells(result).catch(this.fail), {
      icon: "download",
    });
    fill(
      this.account,
      section("What was done to the data", sentences(result.steps), h("div", null, save)),
    );
    this.showReport(true);
    this.draw();
    void this.comparison.start(result.scenario, result.traffic);
    // Someone who has moved on to another tab keeps the scenario that they have there.
    if (currentTab() !== "data") return;
    await store.open(fileOf(result.scenario), { tab: "data" }).catch(this.fail);
  }

  private explain(error: unknown): void {
    const cancelled = error instanceof Cancelled;
    const offers =
      error instanceof InputError
        ? this.offers(error.detail.fixes as Fix[] | undefined)
        : [button("Read it again", () => this.read())];
    if (this.source.network?.length) {
      offers.push(button("Remove the edge list", () => this.tab.removeNetwork().catch(this.fail)));
    }
    const text = withOffers(cancelled ? "The reading was cancelled." : messageOf(error), offers);
    this.update({});
    this.summary.textContent = "Your scenario is as it was.";
    this.showReport(false, callout(cancelled ? "info" : "error", text));
  }

  private offers(fixes: readonly Fix[] = []): HTMLElement[] {
    return fixes.map(({ option, value, label }) =>
      button(label, () => this.read({ [option]: value })),
    );
  }

  private warning({ message, file, line, fixes }: Warning): HTMLElement {
    const place = line ? `${file}, line ${formatInteger(line)}: ` : "";
    return callout("warning", withOffers(place + message, this.offers(fixes)));
  }

  private async saveCells({ scenario }: Result): Promise<void> {
    const text = await this.source.reader.ask<string>("cells", this.options);
    download(fileName(`${scenario.name} cells`, "csv"), text, "text/csv");
  }

  private async watch(): Promise<void> {
    if (this.state.result) await store.open(fileOf(this.state.result.scenario));
  }

  private async study(): Promise<void> {
    const scenario = this.state.result?.scenario;
    if (scenario) await openStudy({ scenario, seeds: comparedSeeds });
  }
}
