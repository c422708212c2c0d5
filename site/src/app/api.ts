/** window.drfc, for people who script a lecture or embed the page. See docs/hosting.md. */

import { notices } from "../ui/notice";
import type { ScenarioSource } from "./scenario";
import { store } from "./store";
import { currentTab, mountTab, showTab } from "./tabs";

async function controller() {
  const { watch } = await import("../watch/controller");
  await store.ready;
  return watch;
}

/** Waits for the Watch tab's picture if that tab is showing, and else for the tab that is. */
async function drawn(): Promise<void> {
  await store.ready;
  await mountTab(currentTab());
  if (currentTab() === "watch") await (await controller()).drawn();
}

export function makeAPI() {
  return {
    /** A failure to draw is shown on the page, with a retry, and does not keep this waiting. */
    ready: drawn().catch(() => {}),

    async load(source: ScenarioSource): Promise<void> {
      try {
        await store.open(source);
      } catch (error) {
        notices.error(error, () => void window.drfc.load(source).catch(() => {}));
        throw error;
      }
      await drawn();
    },

    async play(): Promise<void> {
      if (!store.view("lesson")) await showTab("watch");
      (await controller()).play();
    },

    async pause(): Promise<void> {
      const watch = await controller();
      watch.pause();
      await watch.drawn();
    },

    async seek(round: number): Promise<void> {
      const watch = await controller();
      watch.seek(round);
      await watch.drawn();
    },

    async state() {
      return (await controller()).state();
    },

    async link(): Promise<string> {
      await store.ready;
      return store.link();
    },

    /** Runs seeds `seed` to `seed` + seeds − 1, without changing what the page shows. */
    async run(source: ScenarioSource, seeds = 1) {
      return (await import("../study/run")).runScenario(source, seeds);
    },
  };
}

declare global {
  interface Window {
    drfc: ReturnType<typeof makeAPI>;
  }
}
