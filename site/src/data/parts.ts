/** Small pieces that the tab's sections share. */

import { type Child, h } from "../ui/dom";

export function section(title: string, ...content: Child[]): HTMLElement {
  return h("section", { class: "stack" }, h("h3", null, title), content);
}

export function fold(summary: Child, ...content: Child[]): HTMLDetailsElement {
  return h("details", null, h("summary", null, summary), h("div", { class: "stack" }, content));
}

export function sentences(texts: readonly string[]): HTMLElement {
  const items = texts.map((text) => h("li", null, text));
  return h("ul", { class: "data-sentences" }, items);
}

/** A table that scrolls sideways. Its columns from `firstNumber` on hold numbers. */
export function table(
  label: string,
  headings: readonly Child[],
  rows: readonly (readonly Child[])[],
  firstNumber = headings.length,
): HTMLElement {
  const align = (column: number) => (column >= firstNumber ? "number" : undefined);
  const head = headings.map((text, i) => h("th", { scope: "col", class: align(i) }, text));
  const cells = (row: readonly Child[]) => row.map((cell, i) => h("td", { class: align(i) }, cell));
  const body = rows.map((row) => h("tr", null, cells(row)));
  return h(
    "div",
    { class: "scroll-x", tabindex: 0, role: "region", "aria-label": label },
    h("table", null, h("thead", null, h("tr", null, head)), h("tbody", null, body)),
  );
}
