import { InputError } from "../app/errors";
import type { Parsed } from "../app/scenario";
import { store } from "../app/store";
import { showTab } from "../app/tabs";
import { builtIns } from "../engine/calls";
import { quickCall } from "../engine/client";
import { button } from "../ui/button";
import { field } from "../ui/controls";
import { fill, h } from "../ui/dom";
import { plural } from "../ui/format";
import { AxisField } from "./axis-field";
import { fileOf } from "./run";
import type { Plan, Settings, Variable } from "./types";

export const defaultSeeds = 30;
const narrow = matchMedia("(width < 52rem)");
const seedStops = [1, 2, 3, 5, 10, 15, 20, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1000];

/** Sweeps that one click starts, where the scenario has the parameter. */
const starters = [
  ["world.drift.amplitude", "More drift"],
  ["agents", "More agents"],
  ["graph.p", "Weaker links"],
  ["world.local.every", "Faster flips"],
  ["world.gap", "A smaller gap"],
] as const;

export interface FormActions {
  /** The settings were changed, or Run was pressed. */
  change(): void;
  fail(error: unknown): void;
}

/** Says what to study: the scenario, the number of seeds and the parameters to vary. */
export class StudyForm {
  readonly element: HTMLElement;
  private readonly scenarios = h("select", { onchange: () => this.openScenario() });
  private readonly size = h("span", { class: "muted small" });
  private readonly seeds = h("input", { type: "number", min: 1, step: 1, inputmode: "numeric" });
  private readonly slider = h("input", {
    type: "range",
    min: 0,
    max: seedStops.length - 1,
    "aria-label": "Number of runs",
  });
  private readonly starters = h("div", {
    class: "row study-starters",
    role: "group",
    "aria-label": "Sweeps to try",
  });
  private readonly gist = h("span");
  private readonly folder = h("details");
  private readonly first: AxisField;
  private readonly second: AxisField;

  constructor(private readonly actions: FormActions) {
    const suggest = (path: string) => this.suggest(path);
    const change = () => this.change();
    this.first = new AxisField("Vary", "Over the values", suggest, change);
    this.second = new AxisField("And also vary", "Over these values", suggest, change);
    this.seeds.addEventListener("change", change);
    this.slider.addEventListener("input", () => {
      this.seeds.value = String(seedStops[this.slider.valueAsNumber]);
      change();
    });
    const onsubmit = (event: Event) => {
      event.preventDefault();
      change();
    };
    const edit = button("Edit", () => void showTab("watch"), {
      kind: "quiet",
      icon: "edit",
      title: "Edit the scenario in the Watch tab",
    });
    const form = h(
      "form",
      { class: "study-form", novalidate: true, "aria-label": "What to study", onsubmit },
      h(
        "div",
        null,
        field("Scenario", this.scenarios),
        h("div", { class: "study-size" }, this.size, edit),
      ),
      h("div", { class: "study-seeds" }, field("Seeds", this.seeds), this.slider),
      this.first.element,
      this.starters,
      this.second.element,
      h("button", { type: "submit", class: "primary" }, "Run"),
    );
    const intro = h(
      "p",
      { class: "muted" },
      "One run is an anecdote. Run many, and see what holds.",
    );
    this.folder.append(h("summary", null, this.gist), form);
    this.element = h(
      "div",
      { class: "study-settings" },
      h("h2", null, "Study"),
      intro,
      this.folder,
    );
    // On a phone the form starts folded, so that the results are in sight.
    const fold = () => {
      this.folder.open = !narrow.matches;
    };
    narrow.addEventListener("change", fold);
    fold();
    this.seeds.value = String(defaultSeeds);
    this.arrange();
  }

  /** Shows a scenario with the settings of its study, or with nothing varied if it was refused. */
  async show(current: Parsed, plan: Plan | undefined): Promise<void> {
    const [menu, variables] = await Promise.all([
      builtIns(),
      quickCall<Variable[]>("study.variables", {}, fileOf(current.compact)),
    ]);
    const { name, agents, arms, horizon } = current.scenario;
    const chosen = menu.find(({ fragment }) => fragment === current.fragment);
    const edited = menu.some(({ title }) => title === name) ? " (edited)" : "";
    const entries = (group: string) =>
      menu
        .filter((entry) => entry.group === group)
        .map(({ id, title }) => h("option", { value: id }, title));
    fill(
      this.scenarios,
      !chosen && h("option", { value: "" }, (name || "Your scenario") + edited),
      [...new Set(menu.map(({ group }) => group))].map((group) =>
        h("optgroup", { label: group }, entries(group)),
      ),
    );
    this.scenarios.value = chosen?.id ?? "";
    this.size.textContent = [plural(agents, "agent"), plural(arms, "arm"), plural(horizon, "round")]
      .map((part) => part.replace(" ", "\u00a0"))
      .join(", ");

    if (plan) this.seeds.value = String(plan.seeds);
    this.first.show(variables, plan?.axes[0]);
    this.second.show(variables, plan?.axes[1]);
    const offered = starters.filter(([path]) =>
      variables.some((variable) => variable.path === path),
    );
    fill(
      this.starters,
      offered.slice(0, 4).map(([path, label]) => button(label, () => this.start(path))),
    );
    this.arrange();
  }

  /** Rejects with an InputError if a field cannot be read. The engine checks the rest. */
  async read(): Promise<Settings> {
    const seeds = this.seeds.valueAsNumber;
    if (Number.isNaN(seeds)) throw new InputError("Give the number of seeds, such as 30.");
    return { seeds, vary: [...(await this.first.read()), ...(await this.second.read())] };
  }

  private change(): void {
    this.arrange();
    this.actions.change();
  }

  private arrange(): void {
    const nearest = seedStops.findLastIndex((stop) => stop <= this.seeds.valueAsNumber);
    this.slider.value = String(Math.max(nearest, 0));
    this.slider.setAttribute("aria-valuetext", plural(this.seeds.valueAsNumber, "seed"));
    const varying = Boolean(this.first.path || this.second.path);
    const name = this.scenarios.selectedOptions[0]?.label ?? "scenario";
    this.gist.textContent = `Settings: ${name}, ${plural(this.seeds.valueAsNumber, "seed")}`;
    this.starters.hidden = varying;
    this.second.element.hidden = !varying;
  }

  private start(path: string): void {
    // The button that was pressed is about to be hidden.
    this.first.focus();
    void this.first.choose(path);
  }

  private async suggest(path: string): Promise<string> {
    try {
      return await quickCall("study.suggest", path, fileOf(store.current?.compact ?? {}));
    } catch (error) {
      this.actions.fail(error);
      return "";
    }
  }

  private openScenario(): void {
    if (!this.scenarios.value) return;
    store
      .open(this.scenarios.value, { study: undefined, cell: undefined })
      .catch(this.actions.fail);
  }
}
