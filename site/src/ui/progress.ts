import { button } from "./button";
import { h } from "./dom";

/** A progress bar with a caption, and a Cancel button if given one. Hidden until set(). */
export class Progress {
  readonly element: HTMLElement;
  private readonly bar: HTMLProgressElement;
  private readonly caption = h("span", { class: "muted" });

  constructor(label: string, cancel?: () => void) {
    this.bar = h("progress", { max: 1, "aria-label": label });
    const stop = cancel && button("Cancel", cancel);
    this.element = h("div", { class: "progress", hidden: true }, this.bar, this.caption, stop);
  }

  /** @param share From 0 to 1, or undefined if it is not known. */
  set(share: number | undefined, caption = ""): void {
    if (share === undefined || !Number.isFinite(share)) this.bar.removeAttribute("value");
    else this.bar.value = share;
    this.caption.textContent = caption;
    this.element.hidden = false;
  }

  hide(): void {
    this.element.hidden = true;
  }
}
