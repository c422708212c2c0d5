/** The editor beside the picture, in which a lecturer saves views as the steps of a lesson. */

import { showTab } from "../app/tabs";
import { button, iconButton } from "../ui/button";
import { type Child, fill, h } from "../ui/dom";
import { callout, Notice } from "../ui/notice";
import { layout } from "../watch/layout";
import { type LessonDocument, LIMITS, type Step, stepTitle } from "./document";
import { capture, editing } from "./editing";
import { stepFields, textField } from "./fields";
import { library } from "./library";

const HOW =
  "Set up the picture: a scenario, a round and its panels. Then save it as a step, and give it a caption.";
const UNSAVED =
  "This browser will not keep the lesson: its storage is full or turned off. Save it as a file with Share.";

export class Editor {
  readonly element: HTMLElement;

  private readonly about = h("div", { class: "stack" });
  private readonly steps = h("ol", { class: "editor-steps" });
  private readonly closing = h("div", { class: "stack" });
  private readonly notice = new Notice();
  private readonly unsaved = callout("warning", UNSAVED);
  private readonly add = button("Save this view as a step", () => this.addStep(), {
    icon: "plus",
    kind: "primary",
  });
  private readonly play = button(
    "Try it",
    () => void editing.preview().catch((error: unknown) => this.notice.error(error)),
    { icon: "play" },
  );

  constructor() {
    const done = button("Done", () => {
      editing.close();
      void showTab("lessons");
    });
    const reach = () => (layout.stacked ? layout.visitSidebar("setup") : layout.toggleSidebar());
    const settings = button("Scenario and settings", reach, { icon: "sliders" });
    this.unsaved.setAttribute("role", "alert");
    this.element = h(
      "section",
      { class: "lesson editor", "aria-label": "Lesson editor" },
      h(
        "div",
        { class: "lesson-head" },
        h("h2", { class: "lesson-name" }, "Your lesson"),
        this.play,
        done,
      ),
      h("div", { class: "lesson-body" }, this.unsaved, this.about, this.steps, this.closing),
      h("div", { class: "lesson-foot" }, this.notice.element, settings, this.add),
    );
    editing.subscribe(() => this.draw());
    library.subscribe(() => this.showSaved());
    this.draw();
  }

  private showSaved(): void {
    this.unsaved.hidden = library.isSaved(editing.id ?? "");
  }

  private draw(): void {
    const { draft } = editing;
    this.notice.clear();
    this.showSaved();
    if (!draft) return;
    const field = (
      label: string,
      key: Exclude<keyof LessonDocument, "steps" | "version">,
      rows?: number,
    ) => textField(label, draft[key], (text) => Object.assign(draft, { [key]: text }), rows);
    fill(this.about, field("Lesson title", "title"));
    const more = h(
      "div",
      { class: "stack" },
      field("Summary", "summary", 2),
      field("What to remember at the end", "takeaway", 3),
    );
    fill(this.closing, h("details", null, h("summary", null, "Summary and ending"), more));
    this.drawSteps();
  }

  /** Redraws the list, and gives the focus to a control of the selected step if one is named. */
  private drawSteps(focus?: string): void {
    const steps = editing.draft?.steps ?? [];
    const rows = steps.map((step, index) => this.row(steps, step, index));
    fill(this.steps, rows.length > 0 ? rows : h("li", { class: "muted editor-how" }, HOW));
    this.play.disabled = steps.length === 0;
    this.add.disabled = steps.length >= LIMITS.steps;
    if (focus) this.steps.querySelector<HTMLElement>(`.selected :is(${focus})`)?.focus();
  }

  private row(steps: Step[], step: Step, index: number): Child {
    const selected = step === editing.selected;
    const title = h("span", null, stepTitle(step, index));
    const onclick = () => {
      editing.selected = selected ? undefined : step;
      if (!selected) void editing.show(step);
      this.drawSteps();
      this.steps.querySelectorAll<HTMLElement>(".editor-step")[index]?.focus();
    };
    const attributes = {
      type: "button",
      class: "quiet editor-step",
      "aria-expanded": selected,
      onclick,
    };
    const opener = h(
      "button",
      attributes,
      h("span", { class: "lesson-letter" }, index + 1),
      " ",
      title,
    );
    if (!selected) return h("li", null, opener);
    const mover = (way: "up" | "down", to: number) => {
      const element = iconButton(way, `Move ${way}`, () => {
        steps.splice(to, 0, ...steps.splice(index, 1));
        editing.save();
        const atEnd = to === 0 || to === steps.length - 1;
        this.drawSteps(atEnd ? ".editor-step" : `[title="Move ${way}"]`);
      });
      element.disabled = to < 0 || to >= steps.length;
      return element;
    };
    const remove = iconButton("trash", "Delete this step", () => this.removeStep(steps, step));
    return h(
      "li",
      { class: "selected" },
      h(
        "div",
        { class: "editor-row" },
        opener,
        mover("up", index - 1),
        mover("down", index + 1),
        remove,
      ),
      stepFields(step, () => fill(title, stepTitle(step, index))),
    );
  }

  private addStep(): void {
    editing.selected = capture();
    editing.draft?.steps.push(editing.selected);
    editing.save();
    this.notice.clear();
    this.drawSteps("input");
  }

  private removeStep(steps: Step[], step: Step): void {
    const index = steps.indexOf(step);
    steps.splice(index, 1);
    editing.selected = undefined;
    editing.save();
    this.drawSteps();
    const undo = button("Undo", () => {
      steps.splice(index, 0, step);
      editing.selected = step;
      editing.save();
      this.notice.clear();
      this.drawSteps(".editor-step");
    });
    this.notice.info("Step deleted.", undo);
    undo.focus();
  }
}
