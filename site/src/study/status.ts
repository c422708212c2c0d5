import { h } from "../ui/dom";
import { formatDuration, formatFixed, formatInteger, plural } from "../ui/format";
import { Progress } from "../ui/progress";
import type { StudyRun } from "./run";

/** A study that ends sooner than this shows no bar, which would only flicker. */
const barMilliseconds = 150;

/** Says how far a run has got, and how it ended. */
export class Status {
  private readonly progress: Progress;
  private readonly outcome = h("p", { class: "muted", role: "status" });
  readonly element: HTMLElement;
  private delay: ReturnType<typeof setTimeout> | undefined;

  constructor(cancel: () => void) {
    this.progress = new Progress("Runs done", cancel);
    this.element = h("div", { class: "study-status" }, this.progress.element, this.outcome);
  }

  start(run: StudyRun): void {
    clearTimeout(this.delay);
    this.delay = setTimeout(() => {
      this.outcome.textContent = "";
      this.progress.set(0);
      this.advance(run);
    }, barMilliseconds);
  }

  advance({ schedule, runs }: StudyRun): void {
    if (this.progress.element.hidden) return;
    const { share, runsDone, secondsLeft } = schedule;
    const left = secondsLeft === undefined ? "" : `, ${formatDuration(secondsLeft)} left`;
    this.progress.set(share, `${formatInteger(runsDone)} of ${plural(runs, "run")}${left}`);
  }

  /** Reports a stop at once. Returns the function that reports success, for when it is on show. */
  end({ schedule: { runsDone, seconds }, runs }: StudyRun): () => void {
    const all = plural(runs, "run");
    const time = seconds < 10 ? `${formatFixed(seconds, 2)} s` : formatDuration(seconds);
    if (runsDone === runs) return () => this.say(`${all} in ${time}.`);
    this.say(`Stopped after ${formatInteger(runsDone)} of ${all}. The results are of those alone.`);
    return () => {};
  }

  say(text: string): void {
    clearTimeout(this.delay);
    // Cancel is about to be hidden, and would drop the focus.
    if (this.progress.element.contains(document.activeElement)) {
      this.outcome.tabIndex = -1;
      this.outcome.focus();
    }
    this.progress.hide();
    this.outcome.textContent = text;
  }
}
