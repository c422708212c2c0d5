/**
 * The Study tab. It studies the store's scenario with the settings in the view's "study", and runs
 * again whenever either changes.
 */

import "./study.css";
import { joinLink, pageAddress, splitLink, type View } from "../app/address";
import { InputError } from "../app/errors";
import type { Parsed } from "../app/scenario";
import { once } from "../app/signal";
import { store } from "../app/store";
import { currentTab, type Tab } from "../app/tabs";
import { unpack } from "../engine/calls";
import { quickCall } from "../engine/client";
import { registerPicture, registerShareable, type Shareable } from "../share/sources";
import { h } from "../ui/dom";
import { Notice } from "../ui/notice";
import { defaultSeeds, StudyForm } from "./form";
import { pool } from "./pool";
import { Results } from "./results";
import { StudyRun } from "./run";
import { Status } from "./status";
import type { Metric, Settings, Target } from "./types";

/** A slider's changes this close together make one study, and this close one step for Back. */
const settleMilliseconds = 30;
const oneStepMilliseconds = 1000;

const metrics = once(() => quickCall<Metric[]>("study.metrics"));

export class StudyTab implements Tab {
  private readonly notice = new Notice();
  private readonly fail = (error: unknown) => this.notice.error(error, () => this.retry());
  private readonly status = new Status(() => this.run?.cancel());
  private readonly form = new StudyForm({ change: () => this.editSoon(), fail: this.fail });
  private readonly results = new Results({
    watch: (target, from) => void this.watch(target, from === "false switch").catch(this.fail),
    select: ({ cell, metric }) =>
      store.setView({
        cell: cell ? cell + 1 : undefined,
        metric: metric === "regret" ? undefined : metric,
      }),
    setReference: (reference) => void this.edit(reference),
    fail: this.fail,
  });

  private run: StudyRun | undefined;
  /** The scenario and settings of the address that was last followed. */
  private followed = "";
  /** The scenario of the run that was last sent to the Watch tab. */
  private watched = "";
  /** Counts the requests for a study, of which only the last is carried out. */
  private request = 0;
  private settling: ReturnType<typeof setTimeout> | undefined;
  private lastEdit = Number.NEGATIVE_INFINITY;
  /** The metric and cell on show, which leave the address when the tab is hidden. */
  private keptView: View = {};

  mount(panel: HTMLElement): void {
    const side = h("div", { class: "study-side" }, this.form.element);
    const { metricField, element: results } = this.results;
    const bar = h(
      "div",
      { class: "study-bar" },
      metricField,
      this.status.element,
      this.notice.element,
    );
    const title = h("h2", { class: "visually-hidden" }, "Results");
    const main = h("div", { class: "study-main" }, title, bar, results);
    panel.append(h("div", { class: "study" }, side, main));
    store.subscribe(() => this.follow());
    registerShareable(() => this.shareable());
    registerPicture("study", () => this.results.picture());
  }

  show(): void {
    pool.warm();
    this.follow();
  }

  /** Other tabs' links stay short without the study's settings. */
  hide(): void {
    store.setView({ study: undefined, cell: undefined, metric: undefined });
  }

  private follow(): void {
    const { current } = store;
    if (!current) return;
    const ours = this.run && splitLink(this.run.plan.link);
    const related = [ours?.scenario, this.watched].includes(current.fragment);
    if (currentTab() !== "study") {
      if (!related) this.run?.cancel();
      return;
    }
    const packed = store.view("study");
    if (packed === undefined && ours && related) {
      // Back from another tab, perhaps from watching one run: the study is as it was left.
      const view = { ...ours.view, ...this.keptView };
      if (current.fragment === ours.scenario) store.setView(view);
      else location.replace(pageAddress() + joinLink(ours.scenario, view));
      return;
    }
    const address = `${current.fragment}&${packed}`;
    if (packed !== undefined) this.keepView();
    if (address === this.followed) return;
    this.followed = address;
    void this.open(current, packed);
  }

  private keepView(): void {
    const kept = ["cell", "metric"].flatMap((key) => {
      const value = store.view(key);
      return value === undefined ? [] : [[key, value]];
    });
    this.keptView = Object.fromEntries(kept);
  }

  /** Runs the study that the address gives. Without settings, the last ones carry over if they can. */
  private async open(current: Parsed, packed: string | undefined): Promise<void> {
    const request = ++this.request;
    const open = (settings: Settings) => StudyRun.open({ ...settings, scenario: current.compact });
    const last = this.run?.study ?? { seeds: defaultSeeds };
    let run: StudyRun | undefined;
    try {
      if (packed === undefined) run = await open(last).catch(() => open({ seeds: last.seeds }));
      else run = await open(readSettings(await unpack(packed)));
    } catch (error) {
      if (request !== this.request) return;
      this.drop();
      this.fail(error);
    }
    if (request === this.request) await this.form.show(current, run?.plan).catch(this.fail);
    if (run) await this.start(run, request, false);
  }

  private editSoon(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => void this.edit(), settleMilliseconds);
  }

  /** Runs what the form says. If that is refused, the results and the address stay as they were. */
  private async edit(reference = this.run?.plan.reference ?? 1): Promise<void> {
    const request = ++this.request;
    const newStep = performance.now() - this.lastEdit > oneStepMilliseconds;
    this.lastEdit = performance.now();
    try {
      const settings = await this.form.read();
      const run = await StudyRun.open({
        ...settings,
        reference,
        scenario: store.current?.compact ?? {},
      });
      await this.start(run, request, newStep);
    } catch (error) {
      if (request === this.request) this.fail(error);
    }
  }

  private async start(run: StudyRun, request: number, push: boolean): Promise<void> {
    try {
      const known = await metrics();
      if (request !== this.request) return run.close();
      this.adopt(run, known, push);
      await run.start(() => {
        if (run !== this.run) return;
        this.status.advance(run);
        this.results.advance();
      });
    } catch (error) {
      if (request === this.request || run === this.run) this.fail(error);
    }
    if (run !== this.run) return;
    this.results.end(this.status.end(run));
  }

  private adopt(run: StudyRun, known: Metric[], push: boolean): void {
    const last = this.run;
    const regridded = push && JSON.stringify(last?.plan.axes) !== JSON.stringify(run.plan.axes);
    last?.close();
    this.run = run;
    this.watched = "";
    this.notice.clear();
    const { scenario, view } = splitLink(run.plan.link);
    this.followed = `${scenario}&${view.study}`;
    if (currentTab() === "study") {
      store.setView({ study: view.study, ...(regridded && { cell: undefined }) }, { push });
    }
    const cell = Number(store.view("cell") ?? 1) - 1;
    this.results.show(run, known, { cell, metric: store.view("metric") ?? "" });
    this.status.start(run);
  }

  private drop(): void {
    this.run?.close();
    this.run = undefined;
    this.results.clear();
    this.status.say("");
  }

  private retry(): void {
    this.followed = "";
    this.follow();
  }

  private async watch({ cell, method, seed }: Target, atFalseSwitch: boolean): Promise<void> {
    if (!this.run) return;
    const { value: link } = await this.run.ask<string>("run", { cell, seed });
    const round =
      atFalseSwitch && (await pool.call<number>("study.falseSwitch", { link, method })).value;
    const reference = this.run.plan.reference - 1;
    const hidden = method > 1;
    const pair = [method === reference ? 0 : reference, method];
    this.watched = link;
    await store.open(link, {
      t: round || undefined,
      show: hidden ? pair.map((index) => index + 1).join() : undefined,
      method: method > 0 ? method + 1 : undefined,
    });
  }

  private shareable(): Shareable | undefined {
    const { run } = this;
    if (currentTab() !== "study" || !run) return undefined;
    const { scenario, view } = splitLink(run.plan.link);
    return {
      noun: "study",
      name: run.name,
      fragment: joinLink(scenario, { ...view, ...this.keptView }),
      file: run.study,
      holdsTable: Boolean(store.current?.scenario.world.table),
    };
  }
}

/** The engine checks what the settings hold. */
function readSettings(text: string): Settings {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("The link's study settings are not JSON.");
  }
}
