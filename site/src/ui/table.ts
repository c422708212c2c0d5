import { type Child, h } from "./dom";

/**
 * A table that scrolls sideways, by keyboard too. Its columns from `firstNumber` on hold numbers.
 * A cell that is a `th` or a `td` is used as it is.
 */
export function table(
  label: string,
  headings: readonly Child[],
  rows: readonly (readonly Child[])[],
  firstNumber = headings.length,
): HTMLElement {
  const align = (column: number) => (column >= firstNumber ? "number" : undefined);
  const cell = (content: Child, column: number) =>
    content instanceof HTMLTableCellElement ? content : h("td", { class: align(column) }, content);
  const head = headings.map((text, i) => h("th", { scope: "col", class: align(i) }, text));
  const body = rows.map((row) => h("tr", null, row.map(cell)));
  const parts = [
    h("caption", { class: "visually-hidden" }, label),
    h("thead", null, h("tr", null, head)),
    h("tbody", null, body),
  ];
  const scroller = { class: "scroll-x", tabindex: 0, role: "region", "aria-label": label };
  return h("div", scroller, h("table", null, parts));
}
