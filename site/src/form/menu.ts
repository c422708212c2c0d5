/** The menu of built-in scenarios. */

import { store } from "../app/store";
import { type BuiltIn, builtIns } from "../engine/calls";
import { h } from "../ui/dom";
import { notices } from "../ui/notice";
import { FORGET_FOCUS } from "../watch/view";

export function scenarioMenu(): HTMLElement {
  // Stands for a scenario that is not a built-in one, or no longer is.
  const own = h("option", { value: "" }, "Loading…");
  const menu = h("select", { class: "scenario-menu", "aria-label": "Built-in scenarios" }, own);
  let known: BuiltIn[] = [];

  const update = () => {
    if (!store.current) return;
    const { fragment, scenario } = store.current;
    const same = known.find((entry) => entry.fragment === fragment);
    const edited = known.some((entry) => entry.title === scenario.name);
    own.textContent = (scenario.name || "Your scenario") + (edited ? " (edited)" : "");
    own.hidden = same !== undefined;
    menu.value = same?.id ?? "";
  };
  const load = async () => {
    try {
      await store.ready;
      known = await builtIns();
      menu.append(...groups(known));
    } catch (error) {
      notices.error(error, () => void load());
    }
    update();
  };
  const open = (id: string) => {
    store.open(id, FORGET_FOCUS).catch((error: unknown) => {
      notices.error(error, () => open(id));
      update();
    });
  };

  menu.addEventListener("change", () => (menu.value ? open(menu.value) : update()));
  store.subscribe(({ scenarioChanged }) => scenarioChanged && update());
  void load();
  return menu;
}

function groups(entries: BuiltIn[]): HTMLElement[] {
  const option = ({ id, title, summary }: BuiltIn) =>
    h("option", { value: id, title: summary }, title);
  return [...new Set(entries.map((entry) => entry.group))].map((label) =>
    h("optgroup", { label }, entries.filter((entry) => entry.group === label).map(option)),
  );
}
