/** The editor's fields for one step. */

import { store } from "../app/store";
import { parseScenario } from "../engine/calls";
import { button } from "../ui/button";
import { type Child, fill, h, uniqueId } from "../ui/dom";
import { formatInteger } from "../ui/format";
import { Notice } from "../ui/notice";
import { watch } from "../watch/controller";
import { LIMITS, type Step } from "./document";
import { capture, currentView, editing } from "./editing";

const HOW =
  "Move the timeline, then make the view on show this step's start, or the point that it plays on to.";

/** A labelled field that saves the lesson as it is typed in. With rows, it takes several lines. */
export function textField(
  label: string,
  value: string | undefined,
  write: (text: string | undefined) => void,
  rows?: number,
): HTMLElement {
  const id = uniqueId("lesson");
  const input = rows
    ? h("textarea", { id, rows, maxlength: LIMITS.text })
    : h("input", { id, type: "text", maxlength: LIMITS.line, autocomplete: "off" });
  input.value = value ?? "";
  input.addEventListener("input", () => {
    write(input.value || undefined);
    editing.save();
  });
  return h("div", { class: "field" }, h("label", { for: id }, label), input);
}

/** The fields of a step. `renamed` is called as its title is typed. */
export function stepFields(step: Step, renamed: () => void): HTMLElement {
  const notice = new Notice();
  const where = h("p", { class: "muted small", role: "status" });
  const reveal = h("div", { class: "stack" });
  const describe = () => {
    const end = step.reveal ? `, and plays on to round ${formatInteger(step.reveal.round)}` : "";
    where.textContent = `Opens at round ${formatInteger(step.round ?? 0)}${end}.`;
    fill(reveal, step.reveal && revealFields(step, () => change({ reveal: undefined })));
  };
  const change = (fields: Step) => {
    const hadFocus = reveal.contains(document.activeElement);
    Object.assign(step, fields);
    editing.save();
    notice.clear();
    describe();
    if (hadFocus) endHere.focus();
  };
  const onShow = async () =>
    (await parseScenario(step.scenario ?? {})).fragment === store.current?.fragment;

  const startHere = async () => {
    const { reveal } = step;
    const same = await onShow();
    // Another scenario may lack the round, the agent or the method that the reveal names.
    const round = Math.min(reveal?.round ?? 0, store.current?.scenario.horizon ?? 0);
    change({
      ...capture(),
      reveal: same || !reveal ? reveal : { ...reveal, round, view: undefined },
    });
  };
  const revealHere = async () => {
    watch.pause();
    if (!(await onShow())) {
      notice.info("The scenario has changed. Press “Start here” first, to give it to this step.");
    } else if (watch.round < (step.round ?? 0)) {
      notice.info(`Move on to round ${formatInteger(step.round)} or later, where the step starts.`);
    } else {
      const view = currentView();
      const own = JSON.stringify(view) === JSON.stringify(step.view) ? undefined : view;
      change({ reveal: { ...step.reveal, round: watch.round, view: own } });
    }
  };
  const run = (act: () => Promise<void>) => () =>
    void act().catch((error: unknown) => notice.error(error));
  const endHere = button("Reveal here", run(revealHere), {
    title: "Play on to the round on show, and give the answer there",
  });

  describe();
  const rename = (title: string | undefined) => {
    step.title = title;
    renamed();
  };
  return h(
    "div",
    { class: "stack editor-fields" },
    textField("Step title", step.title, rename),
    textField("Caption", step.text, (text) => Object.assign(step, { text }), 5),
    textField(
      "Question (optional)",
      step.question,
      (question) => Object.assign(step, { question }),
      2,
    ),
    choiceFields(step),
    where,
    h("p", { class: "muted small" }, HOW),
    h(
      "div",
      { class: "editor-pair" },
      button("Start here", run(startHere), {
        title: "Open the step on the scenario, round and view on show",
      }),
      endHere,
    ),
    notice.element,
    reveal,
  );
}

function revealFields({ reveal }: Step, remove: () => void): Child {
  return [
    textField(
      "What to say at the reveal",
      reveal?.text,
      (text) => Object.assign(reveal ?? {}, { text }),
      5,
    ),
    button("Remove the reveal", remove, { kind: "quiet", icon: "close" }),
  ];
}

/** The choices, one to a line, and a menu of them for the right one. */
function choiceFields(step: Step): Child {
  const menu = h("select", { id: uniqueId("lesson") });
  const answer = h("div", { class: "field" }, h("label", { for: menu.id }, "Right choice"), menu);
  const excess = h("p", { class: "small warning", role: "status" });
  const list = () => {
    const labels = ["None marked", ...(step.choices ?? [])];
    fill(
      menu,
      labels.map((label) => h("option", null, label)),
    );
    menu.selectedIndex = step.answer ?? 0;
    menu.disabled = !step.choices;
  };
  const write = (text = "") => {
    const lines = text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    const choices = lines
      .slice(0, LIMITS.choices)
      .map((line) => [...line].slice(0, LIMITS.line).join(""));
    const fits = choices.join("\n") === lines.join("\n");
    excess.textContent = fits
      ? ""
      : `Only ${LIMITS.choices} choices of ${LIMITS.line} characters are kept.`;
    // The mark follows its choice when lines move, and stays on its line while that is retyped.
    const moved = choices.indexOf(step.choices?.[(step.answer ?? 0) - 1] ?? "") + 1;
    step.answer = moved || (choices.length === step.choices?.length ? step.answer : undefined);
    step.choices = choices.length > 0 ? choices : undefined;
    list();
  };
  menu.addEventListener("change", () => {
    step.answer = menu.selectedIndex || undefined;
    editing.save();
  });
  list();
  return [
    textField("Choices, one to a line (optional)", step.choices?.join("\n"), write, 4),
    excess,
    answer,
  ];
}
