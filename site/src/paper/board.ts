/** The scoreboard: an overview that filters, and a line for each claim under its figure or table. */

import { store } from "../app/store";
import { fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import { dataRequest } from "./data";
import { Overview } from "./overview";
import type { Catalogue, ListedClaim, Result } from "./types";
import { verdictBadge } from "./verdict";

class Line {
  readonly element: HTMLElement;
  readonly toggle: HTMLButtonElement;
  private readonly badge = h("span", { class: "paper-badge" });
  private readonly grounds = h("span", { class: "muted small" });
  private readonly highlight = h("span", { class: "small" });
  result: Result | undefined;

  constructor(readonly claim: ListedClaim) {
    const onclick = () => {
      const isOpen = store.view("claim") === claim.id;
      store.setView({ claim: isOpen ? undefined : claim.id, start: undefined }, { push: true });
    };
    const text = h(
      "span",
      { class: "paper-statement" },
      claim.statement,
      this.highlight,
      this.grounds,
    );
    const attributes = { type: "button", class: "quiet", "aria-expanded": false, onclick };
    this.toggle = h("button", attributes, this.badge, text, icon("down"));
    const heading = h("h4", null, this.toggle);
    this.element = h("li", { class: "paper-claim", "data-claim": claim.id }, heading);
    this.set(undefined);
  }

  set(result: Result | undefined): void {
    this.result = result;
    this.element.dataset.verdict = result?.verdict ?? "";
    fill(this.badge, verdictBadge(result?.verdict));
    fill(this.highlight, result?.highlight);
    const { id, panel } = this.claim;
    fill(
      this.grounds,
      [id, panel && `panel ${panel}`, result?.grounds].filter(Boolean).join(" · "),
    );
  }

  mentions(words: readonly string[]): boolean {
    const { id, source, title, statement } = this.claim;
    const text = [id, source, title, statement].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  }
}

export class Board {
  readonly overview: Overview;
  readonly element: HTMLElement;
  readonly search = h("input", {
    type: "search",
    placeholder: "Find a claim, figure or method",
    "aria-label": "Find a claim, figure or method",
    oninput: () => this.refresh(),
  });
  private readonly lines: Line[];
  private readonly groups: HTMLElement[];
  private readonly request = dataRequest();
  private readonly empty = h("p", { class: "muted" }, "No claim fits the filter.");

  constructor(catalogue: Catalogue) {
    this.lines = catalogue.claims.map((claim) => new Line(claim));
    this.overview = new Overview(catalogue, () => this.reveal());
    const sources = [...new Set(catalogue.claims.map((claim) => claim.source))];
    this.groups = sources.map((source) => {
      const lines = this.lines.filter((line) => line.claim.source === source);
      const title = h("h3", null, lines[0]?.claim.title, " ", h("code", null, source));
      const list = h("ul", null, ...lines.map((line) => line.element));
      return h("div", { class: "paper-source" }, title, list);
    });
    this.element = h("div", { class: "stack" }, this.request, this.groups, this.empty);
    this.refresh();
  }

  /** The verdicts so far, in the paper's order. */
  get results(): Result[] {
    return this.lines.flatMap((line) => line.result ?? []);
  }

  /** The claims that have no verdict yet. */
  get waiting(): ListedClaim[] {
    return this.lines.filter((line) => !line.result).map((line) => line.claim);
  }

  set(id: string, result: Result | undefined): void {
    this.lines.find((line) => line.claim.id === id)?.set(result);
    this.refresh();
  }

  /** Puts the detail under one claim, or under none, and brings that claim into view. */
  expand(id: string | undefined, detail: HTMLElement): void {
    const line = this.lines.find(({ claim }) => claim.id === id);
    for (const other of this.lines) other.toggle.ariaExpanded = String(other === line);
    if (detail.parentElement === line?.element) return;
    detail.remove();
    line?.element.append(detail);
    this.refresh();
    line?.element.scrollIntoView({ block: "start" });
  }

  /** Applies the filters. The open claim stays, whatever they say. */
  refresh(): void {
    const { verdict, topic } = this.overview.chosen;
    const words = this.search.value.toLowerCase().split(/\s+/);
    for (const line of this.lines) {
      const fits =
        (!verdict || line.result?.verdict === verdict) &&
        (!topic || line.claim.topic === topic) &&
        line.mentions(words);
      line.element.hidden = !fits && line.claim.id !== store.view("claim");
    }
    for (const group of this.groups) {
      group.hidden = !group.querySelector(".paper-claim:not([hidden])");
    }
    this.overview.update(this.results);
    this.empty.hidden = this.groups.some((group) => !group.hidden);
    const shown = this.lines.filter((line) => !line.element.hidden);
    this.request.hidden = !shown.length || shown.some((l) => l.result?.verdict !== "needs-data");
  }

  /** Scrolls just far enough to show that a filter has changed the list. */
  private reveal(): void {
    const first = this.element.querySelector(".paper-claim:not([hidden])") ?? this.empty;
    first.scrollIntoView({ block: "nearest" });
  }
}
