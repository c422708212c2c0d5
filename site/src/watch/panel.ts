/** An agent's evidence or inner state, as a table. */

import { h } from "../ui/dom";
import { formatFixed, formatNumber } from "../ui/format";
import { table } from "./text";
import { type Panel, ROW_STATES, type Row } from "./types";

export function panelTable(panel: Panel): HTMLTableElement {
  const hasRadius = panel.rows.some((row) => row.high > row.low);
  const hasNote = panel.rows.some((row) => row.note);
  const cells = (row: Row) => {
    const empty = ROW_STATES[row.state] === "empty";
    return [
      row.label,
      empty ? "–" : figure(row.value),
      ...(hasRadius ? [empty ? "–" : interval(row)] : []),
      ...(hasNote ? [row.note] : []),
    ];
  };
  const threshold = panel.threshold_label && [
    h("br"),
    h(
      "span",
      { class: "muted" },
      `Threshold (${panel.threshold_label}): ${figure(panel.threshold)}`,
    ),
  ];
  const head = ["Of", "Value", ...(hasRadius ? ["Radius"] : []), ...(hasNote ? ["Note"] : [])];
  const made = table([panel.title, threshold], head, panel.rows.map(cells));
  panel.rows.forEach((row, index) => {
    made.tBodies[0]?.rows[index]?.classList.add(`row-${ROW_STATES[row.state]}`);
  });
  return made;
}

function figure(value: number): string {
  return Math.abs(value) < 10 && !Number.isInteger(value)
    ? formatFixed(value, 3)
    : formatNumber(value);
}

function interval({ value, low, high }: Row): string {
  if (high === low) return "";
  const above = figure(high - value);
  const below = figure(value - low);
  return above === below ? `± ${above}` : `+${above} −${below}`;
}
