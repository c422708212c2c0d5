import { h } from "../ui/dom";
import { icon } from "../ui/icons";
import type { Verdict } from "./types";

const looks = {
  matches: { label: "Matches", tone: "good" },
  "same-shape": { label: "Same shape", tone: "info" },
  differs: { label: "Differs", tone: "error" },
  "needs-data": { label: "Needs data", tone: "warning" },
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

/** A tick or a cross, with its word for screen readers. */
export function yesOrNo(yes: boolean): HTMLElement {
  const word = h("span", { class: "visually-hidden" }, yes ? "Yes" : "No");
  const mark = icon(yes ? "check" : "close");
  return h("span", { class: `paper-mark ${yes ? "good" : "error"}` }, mark, word);
}
