/** The card beside the picture that shows a lesson's step: its caption, question and answer. */

import { showTab } from "../app/tabs";
import { button, iconButton } from "../ui/button";
import { type Child, fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import { callout } from "../ui/notice";
import { watch } from "../watch/controller";
import { layout } from "../watch/layout";
import { shareOf } from "../watch/ruler";
import { builtInLessons, type Lesson, stepTitle, titleOf } from "./document";
import { editing } from "./editing";
import { fragmentOf, type Place, placeAfter, placeAt, placeBefore, roundAt } from "./place";
import { player } from "./player";

const CHOICE_LETTERS = "ABCDEF";

/** Type shrinks to this share of its size, a notch at a time, before the card has to scroll. */
const LEAST_FIT = 0.75;
const FIT_NOTCH = 0.05;

export class Card {
  readonly element: HTMLElement;

  private readonly name = h("p", { class: "lesson-name" });
  private readonly body = h("div", { class: "lesson-body", "aria-live": "polite" });
  private readonly dots = h("div", { class: "lesson-dots" });
  private readonly progress = h("progress", { "aria-label": "Playing on to the answer" });
  private readonly back = iconButton("previous", "Back (Page Up)", () => void player.previous());
  private readonly forward = h("button", { type: "button", class: "primary" });
  /** The built-in lessons, once they have been read. */
  private course: Lesson[] = [];
  private drawn = "";

  constructor() {
    const edit = iconButton("edit", "Edit this lesson, or a copy of it", () => {
      if (player.place) void editing.adopt(player.place.lesson, player.place.index);
    });
    edit.classList.add("lesson-edit");
    const leave = iconButton("close", "Leave the lesson", () => player.leave());
    this.forward.addEventListener("click", (event) => {
      // After a click, Space should pause the run, and not press this button again.
      if (event.detail > 0) this.element.focus({ preventScroll: true });
      this.advance();
    });
    this.element = h(
      "section",
      { class: "lesson", "aria-label": "Lesson", tabindex: -1 },
      h("div", { class: "lesson-head" }, this.name, edit, leave),
      this.body,
      h("div", { class: "lesson-foot" }, this.back, this.dots, this.forward),
    );
    player.subscribe(() => this.draw());
    watch.subscribe((change) => (change === "clock" || change === "run") && this.drawProgress());
    layout.subscribe(() => this.fit());
    new ResizeObserver(() => this.fit()).observe(layout.lessonSlot);
    builtInLessons().then(
      (course) => {
        this.course = course;
        this.draw();
      },
      () => {},
    );
  }

  private get nextLesson(): Lesson | undefined {
    const reference = player.place?.lesson.reference;
    const index = this.course.findIndex((lesson) => lesson.reference === reference);
    return index < 0 ? undefined : this.course[index + 1];
  }

  private advance(): void {
    if (player.place?.phase !== "end") void player.next();
    else if (this.nextLesson) void player.go(placeAt(this.nextLesson, 0));
    else void showTab("lessons");
  }

  private draw(): void {
    const { place } = player;
    if (!place) return;
    this.drawProgress();
    // A screen reader reads the card out whenever it is redrawn.
    const guess = player.guessesIn(place.lesson).get(place.index);
    const { revealing, strayed } = player;
    const state = [fragmentOf(place), guess, !revealing, strayed, this.course.length].join();
    if (state === this.drawn) return;
    this.drawn = state;
    const hadFocus = this.element.contains(document.activeElement);
    this.element.dataset.phase = player.revealing ? "revealing" : place.phase;
    this.name.textContent = titleOf(place.lesson.document);
    fill(this.body, place.phase === "end" ? this.ending(place) : this.step(place));
    fill(this.dots, dots(place));
    fill(this.forward, this.forwardLabel(place), icon("next"));
    this.back.disabled = !player.revealing && !placeBefore(place);
    this.fit();
    if (hadFocus && !this.element.querySelector(":focus:enabled")) {
      this.element.focus({ preventScroll: true });
    }
    if (layout.stacked && !player.strayed) this.element.scrollIntoView({ block: "start" });
  }

  private forwardLabel(place: Place): string {
    if (player.revealing) return "Skip";
    const next = placeAfter(place);
    if (!next) return this.nextLesson ? "Next lesson" : "All lessons";
    return { ask: "Next", answer: "Reveal", end: "Finish" }[next.phase];
  }

  private step(place: Place): Child {
    const { step, index, phase } = place;
    const asking = phase === "ask" && !player.revealing;
    const answer = phase === "answer" && step.reveal?.text;
    // A caption stays until there are other words to take its place.
    const caption = asking || (!step.question && !answer);
    return [
      h("h2", null, stepTitle(step, index)),
      player.strayed && strayNote(place),
      caption && step.text && prose("lesson-text", step.text),
      step.question && prose("lesson-question", step.question),
      step.choices && (asking ? choiceButtons(place) : verdicts(place)),
      player.revealing && this.progress,
      answer && prose("lesson-text", answer),
      answer && !player.strayed && roundAt(place) > (step.round ?? 0) && replayButton(place),
    ];
  }

  private ending({ lesson }: Place): Child {
    const { steps, takeaway } = lesson.document;
    const marked = [...player.guessesIn(lesson)].filter(([index]) => steps[index]?.answer);
    const right = marked.filter(([index, guess]) => steps[index]?.answer === guess + 1);
    const next = this.nextLesson?.document;
    return [
      h("h2", null, takeaway ? "What to remember" : "The end"),
      takeaway && prose("lesson-text", takeaway),
      marked.length > 0 &&
        h("p", null, `Your predictions: ${right.length} of ${marked.length} right.`),
      next && h("p", { class: "muted" }, "Next: ", h("b", null, titleOf(next)), ". ", next.summary),
      button("Explore on your own", () => player.leave(), { icon: "sliders" }),
    ];
  }

  private drawProgress(): void {
    if (!player.place) return;
    const played = `${100 * shareOf(watch.clock.position)}%`;
    document.querySelector<HTMLElement>(".timeline-marks")?.style.setProperty("--played", played);
    const answer = player.revealing;
    if (!answer) return;
    const from = answer.step.round ?? 0;
    this.progress.value = (watch.clock.position - from) / Math.max(1, roundAt(answer) - from);
  }

  /** Nobody can scroll with a clicker, so a long step is set in smaller type. */
  private fit(): void {
    const overflows = () => this.body.scrollHeight > this.body.clientHeight;
    for (let fit = 1; fit > LEAST_FIT - FIT_NOTCH / 2; fit -= FIT_NOTCH) {
      this.body.style.setProperty("--fit", fit.toFixed(2));
      if (!overflows()) break;
    }
    this.body.tabIndex = overflows() ? 0 : -1;
  }
}

/** A paragraph in which no line ends between "arm" and its number. */
function prose(kind: string, text: string): HTMLElement {
  return h("p", { class: kind }, text.replace(/\b(arm|agent|round) (?=\d)/gi, "$1\u00a0"));
}

function strayNote(place: Place): HTMLElement {
  const restore = button("Restore it", () => void player.go(place));
  const words = h("p", null, "You changed the scenario, so these words may no longer hold.");
  return callout("warning", [words, restore]);
}

function replayButton({ lesson, index }: Place): HTMLElement {
  const replay = () => {
    void player.go(placeAt(lesson, index));
    void player.next();
  };
  const element = button("Watch again", replay, { icon: "retry", kind: "quiet" });
  element.classList.add("lesson-replay");
  return element;
}

function letter(choice: number): HTMLElement {
  return h("span", { class: "lesson-letter" }, CHOICE_LETTERS[choice]);
}

function choiceButtons({ lesson, step, index }: Place): HTMLElement {
  const guess = player.guessesIn(lesson).get(index);
  const buttons = step.choices?.map((text, choice) => {
    const attributes = { type: "button", class: "lesson-choice", "aria-pressed": choice === guess };
    const onclick = () => player.choose(choice);
    return h("button", { ...attributes, onclick }, letter(choice), " ", h("span", null, text));
  });
  return h(
    "div",
    { class: "lesson-choices", role: "group", "aria-label": "Your prediction" },
    buttons,
  );
}

/** The viewer's guess and, once it is out, the right answer. */
function verdicts({ lesson, step, index, phase }: Place): HTMLElement {
  const guess = player.guessesIn(lesson).get(index);
  const right = phase === "answer" && step.answer ? step.answer - 1 : undefined;
  const rows = step.choices?.map((text, choice) => {
    const picked = choice === guess;
    const kind = choice === right ? "right" : picked ? "guess" : "other";
    const note = {
      right: picked ? "You were right" : "The answer",
      guess: "Your guess",
      other: "",
    };
    const words = h("span", null, note[kind] && h("small", null, note[kind], " "), text);
    return h(
      "li",
      { class: `lesson-choice ${kind}` },
      letter(choice),
      " ",
      words,
      kind === "right" && icon("check"),
    );
  });
  return h("ul", { class: "lesson-choices" }, rows);
}

/** More steps than this are counted in words. */
const MOST_DOTS = 5;

function dots({ lesson, index, phase }: Place): Child {
  const { steps } = lesson.document;
  if (steps.length > MOST_DOTS) return `${index + 1} of ${steps.length}`;
  return steps.map((step, other) => {
    const label = `Step ${other + 1}: ${stepTitle(step, other)}`;
    const current = other === index && phase !== "end" ? "step" : undefined;
    const onclick = () => void player.go(placeAt(lesson, other));
    const attributes = { title: label, "aria-label": label, "aria-current": current, onclick };
    return h("button", { type: "button", class: "quiet", ...attributes });
  });
}
