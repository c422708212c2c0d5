/** Small pieces that the tab's sections share. */

import { type Child, h } from "../ui/dom";

export function fold(summary: Child, ...content: Child[]): HTMLDetailsElement {
  return h("details", null, h("summary", null, summary), h("div", { class: "stack" }, content));
}

export function sentences(texts: readonly string[]): HTMLElement {
  const items = texts.map((text) => h("li", null, text));
  return h("ul", { class: "data-sentences" }, items);
}
