/** Presenter mode: large type, a slim bar in place of the header, and a screen that stays awake. */

import { writeStored } from "../app/storage";
import { store } from "../app/store";
import { currentTab } from "../app/tabs";
import { byId, h } from "../ui/dom";
import { jump } from "../watch/jump";
import { registerKeys } from "../watch/keys";
import { layout } from "../watch/layout";
import { presenterBar } from "./bar";
import { leaveFullScreen, PRESENTING_KEY } from "./screen";
import "./present.css";

class Presenter {
  on = false;

  private readonly bar = presenterBar(() => this.set(false));
  private wakeLock: Promise<WakeLockSentinel | undefined> | undefined;

  constructor() {
    document.addEventListener("visibilitychange", () => this.keepAwake());
    const freely = () => this.on && currentTab() === "watch" && store.view("lesson") === undefined;
    registerKeys("Presenting", freely, [
      {
        keys: ["PageUp", "PageDown"],
        label: "Previous, next scan, alarm or switch",
        run: (which) => jump(which === 0 ? -1 : 1, "any"),
      },
    ]);
    registerKeys("Presenting", () => this.on, [
      { keys: ["b", "."], label: "Blank the screen", run: blank },
    ]);
  }

  set(on: boolean): void {
    if (on === this.on) return;
    const hadFocus =
      document.activeElement === byId("present") || this.bar.contains(document.activeElement);
    this.on = on;
    writeStored("sessionStorage", PRESENTING_KEY, on ? "1" : undefined);
    document.documentElement.classList.toggle("presenter", on);
    if (on) byId("messages").before(this.bar);
    else this.bar.remove();
    if (!on) leaveFullScreen();
    layout.setPresenting(on);
    this.keepAwake();
    // The bar itself takes the focus, so that Space plays the run and presses no button.
    if (hadFocus) (on ? this.bar : byId("present")).focus();
  }

  /** A browser drops the lock whenever the page is hidden, and some have none to give. */
  private keepAwake(): void {
    void this.wakeLock?.then((lock) => lock?.release());
    const wanted = this.on && !document.hidden;
    this.wakeLock = wanted
      ? navigator.wakeLock?.request("screen").catch(() => undefined)
      : undefined;
  }
}

/** Turns the room's eyes to the speaker, as a clicker's blank button does in a slide show. */
function blank(): void {
  const cover = h("dialog", {
    class: "presenter-blank",
    "aria-label": "Blank screen. Any key returns.",
  });
  const lift = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    cover.close();
  };
  cover.addEventListener("keydown", lift);
  cover.addEventListener("click", lift);
  cover.addEventListener("close", () => cover.remove());
  document.body.append(cover);
  cover.showModal();
}

export const presenter = new Presenter();
