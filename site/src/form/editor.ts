/** Sends a control's changes to the scenario, and shows at the control why one was refused. */

import { Cancelled, InputError, messageOf } from "../app/errors";
import { store } from "../app/store";
import { button } from "../ui/button";
import { fill, h, uniqueId } from "../ui/dom";
import { formatInteger } from "../ui/format";
import { describeEvent } from "../watch/events";
import { capitalize } from "../watch/text";

export class Editor {
  /** Empty, and so out of sight, unless the last change was refused. */
  readonly message = h("p", { class: "field-error", id: uniqueId("error"), role: "alert" });
  /** True from a change until the scenario has taken or refused it. */
  busy = false;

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

  /** When an event stands in the way, it names the event and offers to remove it. */
  private refuse(error: unknown, path: string, change: () => Promise<unknown>): void {
    const scenario = store.current?.scenario;
    const blamed =
      error instanceof InputError && /^events\.\d+/.exec(String(error.detail.path))?.[0];
    const event = blamed && scenario?.events?.[Number(blamed.split(".")[1]) - 1];
    if (!event || path.startsWith("events")) {
      this.message.textContent = explain(error, path);
      return;
    }
    const retry = () => this.run(() => store.set(blamed, null).then(change), path);
    fill(
      this.message,
      `This does not fit the event at round ${formatInteger(event.at)}: `,
      `“${describeEvent(event, scenario)}”. `,
      button("Remove that event", retry),
    );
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
