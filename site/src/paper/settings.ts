/** A claim's settings, each marked as the paper's or ours. */

import { h } from "../ui/dom";
import { plural } from "../ui/format";
import type { Setting, Setup } from "./types";

export function settingsOf(setups: readonly Setup[]): HTMLElement[] {
  return setups.map((setup) => {
    const name = setups.length > 1 ? `Settings of “${setup.name}”` : "Settings";
    const stated = setup.settings.filter((setting) => setting.stated);
    const inferred = setup.settings.filter((setting) => !setting.stated);
    const counts = `${stated.length} stated, ${inferred.length} inferred, ${plural(setup.seeds, "seed")}`;
    return h(
      "details",
      null,
      h("summary", null, name, h("span", { class: "muted" }, ` (${counts})`)),
      h(
        "div",
        { class: "paper-settings" },
        list("Stated by the paper", stated),
        list("Inferred by us", inferred, `${setup.basis} All else is at this simulator's default.`),
      ),
    );
  });
}

function list(title: string, settings: readonly Setting[], note?: string): HTMLElement {
  const line = ({ label, methods, value }: Setting) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, label, methods && h("span", { class: "muted" }, ` for ${methods}`)),
      h("td", null, value),
    );
  return h(
    "div",
    { class: "stack small" },
    h("table", null, h("caption", null, title), h("tbody", null, settings.map(line))),
    note && h("p", { class: "muted" }, note),
  );
}
