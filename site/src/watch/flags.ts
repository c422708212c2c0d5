/** The user's events on the timeline. Each can be dragged, moved by the arrow keys, or deleted. */

import type { ScenarioEvent } from "../app/scenario";
import { store } from "../app/store";
import { h } from "../ui/dom";
import { formatInteger } from "../ui/format";
import { moveEvent, removeEvent } from "./acts";
import { watch } from "./controller";
import { describeEvent } from "./events";
import { horizon, placeAt, roundUnder, shareOf } from "./ruler";
import { throttle } from "./text";

/** More flags than this would only hide each other. The scenario's JSON has them all. */
const MOST_FLAGS = 100;
/** Flags closer than this share of the run stand side by side, up to this many. */
const NEAR_SHARE = 0.03;
const MOST_ASIDE = 3;
/** A press that moves less than this many pixels is a click. */
const DRAG_PIXELS = 4;
const MOVE_MILLISECONDS = 60;

const WORDS: Record<ScenarioEvent["kind"], string> = {
  cut: "Cut",
  partition: "Split",
  heal: "Heal",
  offline: "Off",
  online: "On",
  flip: "Flip",
  switch: "Best",
};

/** The flags of the scenario's events, over a track that spans the run. */
export function eventFlags(track: HTMLElement): HTMLElement {
  const element = h("div", { class: "timeline-flags" });
  const flags: Flag[] = [];
  const update = () => {
    const count = Math.min(MOST_FLAGS, store.current?.scenario.events?.length ?? 0);
    while (flags.length < count) {
      const flag = new Flag(flags.length, track);
      flags.push(flag);
      element.append(flag.element);
    }
    for (const flag of flags.splice(count)) {
      if (flag.element === document.activeElement) (flags.at(-1)?.element ?? track).focus();
      flag.element.remove();
    }
    for (const flag of flags) flag.update();
  };
  store.subscribe(({ scenarioChanged }) => scenarioChanged && update());
  update();
  return element;
}

class Flag {
  readonly element = h("div", { class: "flag", role: "slider", tabindex: 0, "aria-valuemin": 1 });
  /** Where the user has put it, until the scenario has caught up. */
  private target: number | undefined;
  private press: { x: number; dragged: boolean } | undefined;
  private readonly commit = throttle(MOVE_MILLISECONDS, async () => {
    const round = this.target;
    if (round !== undefined) await moveEvent(this.index, round);
    if (this.target === round) this.target = undefined;
    this.update();
  });

  constructor(
    private readonly index: number,
    track: HTMLElement,
  ) {
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.element.addEventListener("pointerdown", (event) => {
      this.element.setPointerCapture(event.pointerId);
      this.press = { x: event.clientX, dragged: false };
    });
    this.element.addEventListener("pointermove", (event) => {
      if (!this.press || !this.element.hasPointerCapture(event.pointerId)) return;
      this.press.dragged ||= Math.abs(event.clientX - this.press.x) > DRAG_PIXELS;
      if (this.press.dragged) this.moveTo(roundUnder(event, track));
    });
    this.element.addEventListener("pointerup", () => {
      if (this.press && !this.press.dragged) watch.seek(this.round);
      this.press = undefined;
    });
  }

  private get round(): number {
    return this.target ?? store.current?.scenario.events?.[this.index]?.at ?? 1;
  }

  update(): void {
    const scenario = store.current?.scenario;
    const event = scenario?.events?.[this.index];
    if (!scenario || !event) return;
    const what = describeEvent(event, scenario);
    const when = `Round ${formatInteger(this.round)}`;
    this.element.textContent = WORDS[event.kind];
    this.element.title = `${when}: ${what}. Drag it or use the arrow keys. Delete removes it.`;
    this.element.setAttribute("aria-label", what);
    this.element.setAttribute("aria-valuemax", String(scenario.horizon));
    this.element.setAttribute("aria-valuenow", String(this.round));
    this.element.setAttribute("aria-valuetext", when);
    placeAt(this.element, this.round);
    // A flag that would hide an earlier one steps aside.
    const near = ({ at }: ScenarioEvent) =>
      Math.abs(shareOf(at) - shareOf(this.round)) < NEAR_SHARE;
    const hidden = scenario.events?.slice(0, this.index).filter(near).length ?? 0;
    this.element.style.setProperty("--aside", String(Math.min(hidden, MOST_ASIDE)));
    this.element.classList.toggle("aside", hidden > 0);
    this.element.classList.toggle("late", shareOf(this.round) > 0.9);
  }

  private moveTo(round: number): void {
    this.target = Math.max(1, Math.min(horizon(), round));
    this.update();
    this.commit();
  }

  private onKey(event: KeyboardEvent): void {
    const near = event.shiftKey ? 10 : 1;
    const far = Math.ceil(horizon() / 50);
    const step = { ArrowLeft: -near, ArrowRight: near, ArrowDown: -far, ArrowUp: far }[event.key];
    if (event.altKey || event.metaKey) return;
    if (step) this.moveTo(this.round + step);
    else if (event.key === "Delete" || event.key === "Backspace") void removeEvent(this.index);
    else if (event.key === "Enter") watch.seek(this.round);
    else return;
    event.preventDefault();
  }
}
