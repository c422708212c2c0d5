import { Cancelled, InputError, messageOf } from "../app/errors";
import { button, iconButton } from "./button";
import { type Child, fill, h } from "./dom";
import { icon } from "./icons";

type Tone = "info" | "warning" | "error";

/** A message that stays where it is put. */
export function callout(tone: Tone, message: Child, ...actions: Child[]): HTMLElement {
  const text = h("div", { class: "callout-text" }, message);
  const symbol = icon(tone === "info" ? "info" : "warning");
  return h("div", { class: `callout ${tone}` }, symbol, text, actions);
}

/** A place for one message at a time, which screen readers announce. Empty, it takes no room. */
export class Notice {
  readonly element = h("div", { class: "notice", "aria-live": "polite" });
  private shown: unknown;
  private readonly retries = new Set<() => void>();

  /**
   * Shows an error, unless it is Cancelled. It offers `retry` unless the input is at fault. One
   * failure often stops several things, so the button runs every retry given since the last press.
   */
  error(error: unknown, retry?: () => void): void {
    if (error instanceof Cancelled) return;
    if (retry && !(error instanceof InputError)) this.retries.add(retry);
    const again = this.retries.size > 0 && button("Try again", () => this.retry());
    this.show("error", messageOf(error), again).setAttribute("role", "alert");
    this.shown = error;
  }

  info(message: Child, ...actions: Child[]): void {
    this.show("info", message, actions);
  }

  clear(): void {
    fill(this.element);
    this.shown = undefined;
    this.retries.clear();
  }

  /** Clears a message about bad input, which good input has made stale. */
  clearInputError(): void {
    if (this.shown instanceof InputError && this.retries.size === 0) this.clear();
  }

  /** Takes back a retry that is no longer wanted, and its message if no other needs that. */
  withdraw(retry: () => void): void {
    if (this.retries.delete(retry) && this.retries.size === 0) this.clear();
  }

  private retry(): void {
    const retries = [...this.retries];
    this.clear();
    for (const retry of retries) retry();
  }

  private show(tone: Tone, message: Child, actions: Child): HTMLElement {
    const dismiss = iconButton("close", "Dismiss", () => this.clear());
    const box = callout(tone, message, actions, dismiss);
    fill(this.element, box);
    this.shown = undefined;
    return box;
  }
}

/** The page's own notice, under the header. */
export const notices = new Notice();
