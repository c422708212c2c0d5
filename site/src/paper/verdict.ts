import { h } from "../ui/dom";
import { icon } from "../ui/icons";
import type { Verdict } from "./types";

const looks = {
  matches: { label: "Matches", tone: "good", sign: () => icon("check") },
  "same-shape": { label: "Same shape", tone: "info", sign: () => "≈" },
  differs: { label: "Differs", tone: "error", sign: () => icon("close") },
  "needs-data": { label: "Needs data", tone: "warning", sign: () => "?" },
} as const;

export function verdictLabel(verdict: Verdict): string {
  return looks[verdict].label;
}

/** The class that colours a badge or a card. */
export function verdictTone(verdict: Verdict): string {
  return looks[verdict].tone;
}

export function verdictBadge(verdict: Verdict | undefined): HTMLElement {
  if (!verdict) return h("span", { class: "badge" }, "Not run yet");
  return h("span", { class: `badge ${verdictTone(verdict)}` }, verdictLabel(verdict));
}

/** A small square for one claim, blank until it has run. Its sign tells the verdict without colour. */
export function verdictTile(verdict: Verdict | undefined, title?: string): HTMLElement {
  const look = verdict && looks[verdict];
  const attributes = { class: `paper-tile ${look?.tone ?? "waiting"}`, title, "aria-hidden": true };
  return h("span", attributes, look?.sign());
}

/** A tick or a cross, with its word for screen readers. */
export function yesOrNo(yes: boolean): HTMLElement {
  const word = h("span", { class: "visually-hidden" }, yes ? "Yes" : "No");
  const mark = icon(yes ? "check" : "close");
  return h("span", { class: `paper-mark ${yes ? "good" : "error"}` }, mark, word);
}
