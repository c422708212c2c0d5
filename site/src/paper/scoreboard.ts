/**
 * Reruns every claim while the tab is showing. The view settings "claim" and
 * "start" hold the open claim and its rerun, and "verdict" and "topic" the filters.
 */

import { Cancelled } from "../app/errors";
import { store } from "../app/store";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { download } from "../ui/download";
import { plural } from "../ui/format";
import { Notice } from "../ui/notice";
import { Progress } from "../ui/progress";
import { Board } from "./board";
import { DataReader } from "./data";
import { Detail } from "./detail";
import { inLanes, Judge } from "./judge";
import { onOffer, takeOffer } from "./offer";
import { takeNext } from "./order";
import type { Catalogue } from "./types";

export class Scoreboard {
  readonly elements: HTMLElement[];
  private readonly judge = new Judge();
  private readonly reader = new DataReader();
  /** Says when the address names a claim that does not exist. */
  private readonly unknown = new Notice();
  private readonly board: Board;
  private readonly detail: Detail;
  private readonly progress = new Progress("Claims run", () => this.cancel());
  private readonly status = h("span", { class: "muted", role: "status" });
  private readonly resume = button("Run the rest", () => this.restart(), { icon: "play" });
  private readonly save = button("Save as JSON", () => this.saveJSON(), { icon: "download" });

  private visible = false;
  private cancelled = false;
  /** Counts the calls of run(), so that only the latest reports how it ended. */
  private turn = 0;
  /** The open claim and its start, as last shown. */
  private opened: string | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly notice: Notice,
  ) {
    this.board = new Board(catalogue);
    this.detail = new Detail(this.judge, catalogue);
    const state = [this.progress.element, this.status, this.resume, this.save];
    const tools = h("div", { class: "row paper-tools" }, this.board.search, state);
    const { overview, element } = this.board;
    this.elements = [this.unknown.element, overview.element, tools, this.reader.element, element];
    store.subscribe(() => this.visible && this.follow());
    onOffer(() => this.visible && void this.readOffer());
  }

  show(): void {
    this.visible = true;
    this.opened = undefined;
    this.follow();
    if (!this.cancelled) void this.run();
    void this.readOffer();
  }

  /** Frees the workers for the other tabs. */
  hide(): void {
    this.visible = false;
    this.stop();
  }

  private stop(): void {
    this.judge.stop();
    this.turn++;
    this.report(false);
  }

  /** Shows what the view settings say. */
  private follow(): void {
    this.board.refresh();
    const id = store.view("claim");
    const unknownStart = store.view("start") === "unknown";
    const wanted = `${id} ${unknownStart}`;
    if (wanted === this.opened) return;
    this.opened = wanted;
    this.board.expand(id, this.detail.element);
    const claim = this.catalogue.claims.find((candidate) => candidate.id === id);
    this.unknown.clear();
    if (id && !claim) {
      this.unknown.info(`There is no claim called “${id.slice(0, 60)}”. All are listed below.`);
    }
    if (!claim) return;
    void this.detail.show(claim, unknownStart, (result) => {
      this.board.set(claim.id, result);
      if (this.cancelled) this.report(false);
    });
  }

  private async run(): Promise<void> {
    const turn = ++this.turn;
    const claims = this.board.waiting;
    this.report(true);
    try {
      await inLanes(
        () => takeNext(claims, this.board.results, this.board.overview.chosen.topic),
        async (claim) => {
          if (turn !== this.turn) throw new Cancelled();
          this.board.set(claim.id, await this.judge.result(claim, false));
          if (turn === this.turn) this.report(true);
        },
      );
    } catch (error) {
      if (turn === this.turn) this.notice.error(error, () => this.restart());
    }
    if (turn !== this.turn) return;
    this.turn++;
    this.report(false);
  }

  private restart(): void {
    this.cancelled = false;
    void this.run();
    this.progress.element.querySelector("button")?.focus();
  }

  private cancel(): void {
    this.cancelled = true;
    this.stop();
    this.resume.focus();
  }

  private report(running: boolean): void {
    const total = this.catalogue.claims.length;
    const done = total - this.board.waiting.length;
    const count = `${done} of ${plural(total, "claim")}`;
    if (running) this.progress.set(done / total, count);
    else this.progress.hide();
    const outcome = done === total ? `All ${total} claims have a verdict.` : `Stopped at ${count}.`;
    this.status.textContent = running ? "" : outcome;
    this.resume.hidden = running || done === total;
    this.save.hidden = running || done === 0;
  }

  private async readOffer(files = takeOffer()): Promise<void> {
    if (!files) return;
    const claims = this.catalogue.claims.filter((claim) => claim.recipes.length > 0);
    this.notice.clear();
    const recipes = new Set(claims.flatMap((claim) => claim.recipes));
    const reading = this.reader.read(files, [...recipes]);
    this.reader.element.scrollIntoView({ block: "nearest" });
    try {
      const replays = await reading;
      this.stop();
      this.judge.supply(replays, claims);
    } catch (error) {
      this.notice.error(error, () => void this.readOffer(files));
      this.notice.element.scrollIntoView({ block: "nearest" });
      return;
    }
    for (const claim of claims) this.board.set(claim.id, undefined);
    this.notice.info(`MovieLens-1M is loaded, for the ${claims.length} claims that need it.`);
    this.cancelled = false;
    if (!store.view("claim") || store.view("verdict") === "needs-data")
      store.setView({ verdict: undefined, topic: claims[0]?.topic });
    if (this.visible) this.show();
  }

  /** The same document as `drfc paper --format json`. */
  private saveJSON(): void {
    const { caveats, topics } = this.catalogue;
    const document = { caveats, claims: this.board.results, topics };
    download("drfc-paper.json", JSON.stringify(document, null, 2), "application/json");
  }
}
