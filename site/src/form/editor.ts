/** Sends a control's changes to the scenario, and shows at the control why one was refused. */

import { Cancelled, InputError, messageOf } from "../app/errors";
import { store } from "../app/store";
import { button } from "../ui/button";
import { fill, h, uniqueId } from "../ui/dom";
import { capitalize } from "../watch/text";
import { remedyFor } from "./remedy";

export class Editor {
  /** Empty, and so out of sight, unless the last change was refused. */
  readonly message = h("p", { class: "field-error", id: uniqueId("error"), role: "alert" });
  /** True from a change until the scenario has taken or refused it. */
  busy = false;

  /** The value that was last set. */
  private value: unknown;
  private next: { path: string; change: () => Promise<unknown> } | undefined;

  /** `done` is called when no change is left waiting. */
  constructor(private readonly done: (refused: boolean) => void = () => {}) {}

  get refused(): boolean {
    return this.message.hasChildNodes();
  }

  /** Sets a parameter. Quick changes to the same one are one step for Back. */
  set(path: string, value: () => unknown): void {
    // The value is read once, since a refused field goes back to its old text when it is left.
    let read: { value: unknown } | undefined;
    this.run(async () => {
      read ??= { value: value() };
      this.value = read.value;
      await store.set(path, read.value);
    }, path);
  }

  /** Makes any change. While one is under way, only the latest of those that follow is kept. */
  run(change: () => Promise<unknown>, path = ""): void {
    this.next = { path, change };
    if (!this.busy) void this.drain();
  }

  clear(): void {
    this.message.replaceChildren();
  }

  /** When something else in the scenario stands in the way, it offers to mend that and try again. */
  private refuse(error: unknown, path: string, change: () => Promise<unknown>): void {
    const remedy =
      error instanceof InputError && remedyFor(String(error.detail.path), path, this.value);
    if (!remedy) {
      this.message.textContent = explain(error, path);
      return;
    }
    const retry = () => this.run(() => remedy.apply().then(change), path);
    fill(this.message, `${remedy.obstacle} `, button(remedy.label, retry));
  }

  private async drain(): Promise<void> {
    this.busy = true;
    while (this.next) {
      const { path, change } = this.next;
      this.next = undefined;
      try {
        await change();
        this.clear();
      } catch (error) {
        if (!(error instanceof Cancelled)) this.refuse(error, path, change);
      }
    }
    this.busy = false;
    this.done(this.refused);
  }
}

/** The path is left out when the message is about the very field that it stands at. */
function explain(error: unknown, path: string): string {
  const own = error instanceof InputError && error.detail.path === path;
  return own ? capitalize(String(error.detail.message)) : messageOf(error);
}
