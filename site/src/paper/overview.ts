/** The whole paper at a glance: a count for each verdict, and a tile for each claim by topic. */

import "./overview.css";
import { store, type ViewChange } from "../app/store";
import { fill, h } from "../ui/dom";
import { type Catalogue, type Result, type Topic, type Verdict, verdicts } from "./types";
import { verdictLabel, verdictTile, verdictTone } from "./verdict";

export class Overview {
  readonly element: HTMLElement;
  private readonly cards: ReturnType<Overview["card"]>[];
  private readonly strips: ReturnType<Overview["strip"]>[];

  /** @param onChoose Told when the reader turns a filter on. */
  constructor(
    private readonly catalogue: Catalogue,
    private readonly onChoose: () => void,
  ) {
    this.cards = verdicts.map((verdict) => this.card(verdict));
    this.strips = catalogue.topics.map((topic) => this.strip(topic));
    const group = (name: string, label: string, parts: { element: HTMLElement }[]) =>
      h(
        "div",
        { class: name, role: "group", "aria-label": label },
        parts.map((part) => part.element),
      );
    this.element = h(
      "div",
      { class: "stack" },
      group("paper-cards", "Show only one verdict", this.cards),
      h(
        "p",
        { class: "paper-lead" },
        h("b", null, "What the paper argues."),
        " Each square is a claim. Choose a box to list them.",
      ),
      group("paper-topics", "Show only one of the paper's theses", this.strips),
    );
  }

  /** The filters in the address, without any that names nothing. */
  get chosen(): { verdict: Verdict | undefined; topic: string | undefined } {
    return {
      verdict: verdicts.find((verdict) => verdict === store.view("verdict")),
      topic: this.catalogue.topics.find(({ id }) => id === store.view("topic"))?.id,
    };
  }

  update(results: readonly Result[]): void {
    const { chosen } = this;
    for (const { verdict, element, count } of this.cards) {
      count.textContent = String(results.filter((result) => result.verdict === verdict).length);
      element.ariaPressed = String(verdict === chosen.verdict);
    }
    for (const { topic, element, draw } of this.strips) {
      draw(results.filter((result) => result.topic === topic.id));
      element.ariaPressed = String(topic.id === chosen.topic);
    }
  }

  private card(verdict: Verdict) {
    const count = h("span", { class: "paper-count" });
    const title = h(
      "span",
      { class: "paper-card-title" },
      verdictTile(verdict),
      count,
      " ",
      verdictLabel(verdict),
    );
    const rule = h("span", { class: "paper-rule" }, this.catalogue.rules[verdict]);
    const onclick = () => this.toggle("verdict", verdict);
    const element = h(
      "button",
      { type: "button", class: verdictTone(verdict), onclick },
      title,
      rule,
    );
    return { verdict, element, count };
  }

  private strip(topic: Topic) {
    const total = this.catalogue.claims.filter((claim) => claim.topic === topic.id).length;
    const tiles = h("span", { class: "paper-tiles" });
    const tally = h("span", { class: "visually-hidden" });
    const onclick = () => this.toggle("topic", topic.id);
    const element = h("button", { type: "button", onclick }, topic.title, tiles, tally);
    let drawn: string | undefined;
    const draw = (results: readonly Result[]) => {
      const groups = verdicts.map((verdict) => results.filter((r) => r.verdict === verdict));
      const counts = groups.flatMap((all) =>
        all[0] ? `${verdictLabel(all[0].verdict)}: ${all.length}.` : [],
      );
      // A tile that is replaced between press and release would swallow the click.
      if (counts.join(" ") === drawn) return;
      drawn = counts.join(" ");
      const done = groups.flat().map((result) => verdictTile(result.verdict, result.statement));
      const waiting = Array.from({ length: total - done.length }, () => verdictTile(undefined));
      fill(tiles, done, waiting);
      fill(tally, drawn);
    };
    return { topic, element, draw };
  }

  /** One filter replaces another, so that a press never leaves the list empty by surprise. */
  private toggle(key: "verdict" | "topic", value: string): void {
    const wasOn = this.chosen[key] === value;
    const clear: ViewChange = {
      verdict: undefined,
      topic: undefined,
      claim: undefined,
      start: undefined,
    };
    store.setView(wasOn ? clear : { ...clear, [key]: value }, { push: true });
    if (!wasOn) this.onChoose();
  }
}
