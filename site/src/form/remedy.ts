/** Ways out for an edit that is refused because of another part of the scenario. */

import { store } from "../app/store";
import { formatInteger } from "../ui/format";
import { describeEvent } from "../watch/events";

export interface Remedy {
  obstacle: string;
  label: string;
  apply(): Promise<void>;
}

/** `blamed` is the path that the error names, and `path` the one that was being set to `value`. */
export function remedyFor(blamed: string, path: string, value: unknown): Remedy | undefined {
  const scenario = store.current?.scenario;
  if (!scenario) return undefined;
  const number = Number(/^events\.(\d+)/.exec(blamed)?.[1]);
  const event = scenario.events?.[number - 1];
  if (event && !path.startsWith("events")) {
    const what = describeEvent(event, scenario);
    return {
      obstacle: `This does not fit the event at round ${formatInteger(event.at)}: “${what}”.`,
      label: "Remove that event",
      apply: () => store.set(`events.${number}`, null),
    };
  }
  const { switches } = scenario.world;
  if (path === "horizon" && blamed.startsWith("world.switches") && Array.isArray(switches)) {
    const shrink = (round: number) =>
      1 + Math.floor(((round - 1) * Number(value)) / scenario.horizon);
    const moved = [...new Set(switches.map(shrink))].filter((round) => round > 1);
    return {
      obstacle: `The best arm changes at round ${formatInteger(Number(switches.at(-1)))}, after such a run ends.`,
      label: "Move the switches to fit",
      apply: () => store.set("world.switches", moved),
    };
  }
  return undefined;
}
