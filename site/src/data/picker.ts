import { button } from "../ui/button";
import { fill, h } from "../ui/dom";
import { formatInteger, plural } from "../ui/format";
import { fold } from "./parts";
import type { Entry } from "./types";

/** A longer list is reached through its filter. */
const mostListed = 200;
const filterFrom = 12;

/** Chooses which agents, or which arms, to keep. */
export class Picker {
  readonly element: HTMLElement;
  private readonly tally = h("span", { class: "muted" });
  private readonly filter: HTMLInputElement;
  private readonly list = h("div", { class: "data-choices" });
  private readonly boxes = new Map<string, HTMLInputElement>();
  private entries: readonly Entry[] = [];
  private kept = new Set<string>();

  /** @param change Receives the names to keep, or undefined for the default. */
  constructor(
    title: string,
    private readonly change: (names: string[] | undefined) => void,
  ) {
    const label = `Find ${title.toLowerCase()}`;
    this.filter = h("input", { type: "search", placeholder: label, "aria-label": label });
    this.filter.addEventListener("input", () => this.makeList());
    const shortcuts = h(
      "div",
      { class: "row small" },
      button("All", () => this.set(this.matches(), true)),
      button("None", () => this.set(this.matches(), false)),
      button("Default", () => change(undefined)),
    );
    this.element = fold([title, " ", this.tally], this.filter, shortcuts, this.list);
    this.element.setAttribute("aria-label", title);
  }

  show(entries: readonly Entry[]): void {
    const names = (list: readonly Entry[]) => list.map(({ name }) => name).join("\n");
    const same = names(entries) === names(this.entries);
    this.entries = entries;
    this.kept = new Set(entries.filter(({ kept }) => kept).map(({ name }) => name));
    this.element.hidden = entries.length === 0;
    this.filter.hidden = entries.length < filterFrom;
    if (same) {
      this.tick();
    } else {
      this.filter.value = "";
      this.makeList();
    }
  }

  private matches(): Entry[] {
    const text = this.filter.value.trim().toLowerCase();
    return this.entries.filter(({ name }) => name.toLowerCase().includes(text));
  }

  private makeList(): void {
    const matches = this.matches();
    this.boxes.clear();
    const rows = matches.slice(0, mostListed).map((entry) => {
      const box = h("input", { type: "checkbox", onchange: () => this.set([entry], box.checked) });
      this.boxes.set(entry.name, box);
      return h(
        "label",
        null,
        box,
        h("span", null, entry.name),
        h("span", { class: "muted small" }),
      );
    });
    const rest = matches.length - rows.length;
    const more = rest > 0 && h("p", { class: "muted small" }, `And ${formatInteger(rest)} more.`);
    fill(this.list, rows, more);
    this.tick();
  }

  /** Updates the rows in place, so that the focus stays. */
  private tick(): void {
    for (const { name, trials, gaps } of this.entries) {
      const box = this.boxes.get(name);
      const note = box?.parentElement?.lastElementChild;
      if (!box || !note) continue;
      box.checked = this.kept.has(name);
      note.textContent = plural(trials, "trial") + (gaps > 0 ? `, ${plural(gaps, "gap")}` : "");
    }
    this.tally.textContent = `${formatInteger(this.kept.size)} of ${formatInteger(this.entries.length)}`;
  }

  private set(entries: readonly Entry[], keep: boolean): void {
    for (const { name } of entries) {
      if (keep) this.kept.add(name);
      else this.kept.delete(name);
    }
    this.tick();
    this.change(this.entries.map(({ name }) => name).filter((name) => this.kept.has(name)));
  }
}
