/** The Your data tab. It sorts out what has been dropped, and holds the log that is open. */

import "./data.css";
import { openFiles } from "../app/files";
import { store } from "../app/store";
import { currentTab, showTab, type Tab } from "../app/tabs";
import { onThemeChange } from "../app/theme";
import { parseScenario } from "../engine/calls";
import { offerMovieLens } from "../paper/offer";
import { registerPicture, registerShareable, type Shareable } from "../share/sources";
import { fileOf } from "../study/run";
import { button } from "../ui/button";
import { fill, h } from "../ui/dom";
import { Notice, notices } from "../ui/notice";
import { Progress } from "../ui/progress";
import { svgToPNG } from "../ui/svg";
import { type LogSource, LogView } from "./log";
import { sentences } from "./parts";
import { Reader } from "./reader";
import { startPage } from "./start";
import type { Connected, Contents } from "./types";

export class DataTab implements Tab {
  private readonly start = startPage(() => void this.openExample());
  private readonly content = h("div", null, this.start);
  private readonly notice = new Notice();
  private readonly progress = new Progress("Opening the file", () => this.opening?.stop());
  /** The reader of files that have yet to prove readable, and so to replace the open log. */
  private opening: Reader | undefined;
  private log: LogView | undefined;

  mount(panel: HTMLElement): void {
    const messages = [this.progress.element, this.notice.element];
    panel.append(h("div", { class: "data-messages" }, messages), this.content);
    let width = 0;
    new ResizeObserver(() => {
      if (this.content.clientWidth !== width) this.log?.draw();
      width = this.content.clientWidth;
    }).observe(this.content);
    onThemeChange(() => this.log?.draw());
    registerShareable(() => this.shareable());
    registerPicture("data", async () => {
      if (!this.log) throw new Error("There is no chart until a log is open.");
      return svgToPNG(await this.log.diagnosis.chart("leaders"));
    });
  }

  /** Rejects if the files are nothing that can be read, and then leaves everything as it was. */
  async open(files: readonly File[], extra: Partial<LogSource> = {}): Promise<void> {
    const reader = new Reader(files);
    const contents = await this.whileOpening(reader, reader.open());
    if (contents.kind === "log" || contents.kind === "movielens") {
      if (contents.release === "1M") offerMovieLens(files);
      const log: LogView = new LogView(
        { ...extra, reader, contents },
        { close: () => this.setLog(undefined), removeNetwork: () => this.reopen(log, []) },
      );
      this.setLog(log);
      await log.read();
      return;
    }
    try {
      if (contents.kind === "edges") await this.connect(reader, contents);
      else await openFiles([new File([contents.document], `${files[0]?.name}.json`)]);
    } finally {
      reader.stop();
    }
  }

  private async whileOpening<T>(reader: Reader, work: Promise<T>): Promise<T> {
    this.opening?.stop();
    this.opening = reader;
    this.notice.clear();
    this.progress.set(undefined, "Opening the file");
    try {
      return await work;
    } finally {
      if (this.opening === reader) {
        this.opening = undefined;
        this.progress.hide();
      }
    }
  }

  private async openExample(): Promise<void> {
    const reader = new Reader([]);
    try {
      notices.clearInputError();
      const { file, credit } = await this.whileOpening(reader, reader.example());
      reader.stop();
      await this.open([file], { credit });
    } catch (error) {
      this.notice.error(error, () => void this.openExample());
    }
  }

  private setLog(log: LogView | undefined): void {
    this.log?.close();
    this.log = log;
    fill(this.content, log?.element ?? this.start);
    this.content.parentElement?.scrollTo(0, 0);
  }

  /** Opens a log again with its settings, and with these edge lists in place of any added before. */
  private reopen({ source, options }: LogView, network: readonly File[]): Promise<void> {
    const data = source.reader.files.filter((file) => !source.network?.includes(file));
    return this.open([...data, ...network], { ...source, options, network });
  }

  /** An edge list joins the agents of a scenario beside it, of the open log, or else of the store's. */
  private async connect(reader: Reader, { document }: Contents): Promise<void> {
    await store.ready;
    const { log } = this;
    const scenario = document ? (await parseScenario(document)).compact : store.current?.compact;
    if (log && !document) return this.reopen(log, reader.files);
    const connected = await reader.ask<Connected>("connect", scenario);
    await store.open(fileOf(connected.scenario), { tab: "data" });
    const name = store.current?.scenario.name;
    this.notice.info(
      [`${name ? `“${name}”` : "The scenario"} now has this network.`, sentences(connected.steps)],
      button("Watch it", () => showTab("watch"), { kind: "primary", icon: "play" }),
    );
  }

  /** A link from here opens in the Watch tab, since whoever gets it has no file. */
  private async shareable(): Promise<Shareable | undefined> {
    if (currentTab() !== "data") return undefined;
    const world = this.log?.scenario;
    const parsed = world ? await parseScenario(world) : store.current;
    if (!parsed) return undefined;
    const { scenario, fragment } = parsed;
    const inStore = fragment === store.current?.fragment;
    return {
      noun: "scenario",
      name: scenario.name,
      fragment: inStore ? store.fragment({ tab: undefined, t: undefined }) : fragment,
      file: scenario,
      holdsTable: Boolean(scenario.world.table?.length),
    };
  }
}
