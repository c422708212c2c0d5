/** Keeps a part of the form in step with the scenario. */

import { store } from "../app/store";
import { Notice } from "../ui/notice";
import { Builder } from "./builder";
import { loadParameterTable } from "./table";

/**
 * Fills the container with what `build` returns, now, at each change of scenario, and at a "rebuild"
 * event from inside. If the focused control goes, the focus moves to its neighbour. Returns the
 * function that rebuilds.
 */
export function keepBuilt(container: HTMLElement, build: (builder: Builder) => HTMLElement) {
  let builder: Builder | undefined;
  const rebuild = () => {
    const current = builder;
    if (!current || !store.current) return;
    const before = controlsOf(container);
    const place = before.indexOf(document.activeElement as HTMLElement);
    current.rebuild(store.current.scenario, () => {
      const built = build(current);
      if (built.parentElement !== container) container.replaceChildren(built);
    });
    if (place >= 0 && !container.contains(document.activeElement)) {
      const survivor = before.slice(0, place).findLast((control) => control.checkVisibility());
      (survivor ?? controlsOf(container)[0])?.focus();
    }
  };
  const start = async () => {
    try {
      await store.ready;
      const table = await loadParameterTable();
      if (store.current) builder = new Builder(table, store.current.scenario);
      rebuild();
    } catch (error) {
      const notice = new Notice();
      container.replaceChildren(notice.element);
      notice.error(error, () => void start());
    }
  };
  store.subscribe(({ scenarioChanged }) => scenarioChanged && rebuild());
  container.addEventListener("rebuild", rebuild);
  void start();
  return rebuild;
}

function controlsOf(container: HTMLElement): HTMLElement[] {
  const controls = ":is(input, select, textarea, button, summary, [tabindex]):not([tabindex='-1'])";
  return [...container.querySelectorAll<HTMLElement>(controls)];
}
