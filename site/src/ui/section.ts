import { type Child, h } from "./dom";

/** A titled part of a tab. */
export function section(title: string, ...content: Child[]): HTMLElement {
  return h("section", { class: "stack" }, h("h3", null, title), content);
}
