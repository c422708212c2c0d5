/** Reads a scenario's events. Agents and arms count from 1 here, as they do in the scenario. */

import type { Scenario, ScenarioEvent } from "../app/scenario";
import { ranges } from "./text";

export function describeEvent(event: ScenarioEvent, scenario: Scenario): string {
  const agents = event.agents ?? [];
  const name = (agent = 0) => scenario.agent_names?.[agent - 1] ?? `agent ${agent}`;
  const who = agents.length === 1 ? name(agents[0]) : `agents ${ranges(agents)}`;
  const link = `the link from ${name(agents[0])} to ${name(agents[1])}`;
  switch (event.kind) {
    case "cut":
      return `Cut ${link}`;
    case "heal":
      return agents.length > 0 ? `Heal ${link}` : "Heal every link";
    case "partition":
      return `Split ${who} from the rest`;
    case "offline":
      return `Take ${who} offline`;
    case "online":
      return `Bring ${agents.length > 0 ? who : "everyone"} back online`;
    case "flip":
      return "Flip the local preferences";
    case "switch":
      return `Make ${scenario.arm_names?.[(event.arm ?? 1) - 1] ?? `arm ${event.arm}`} the best`;
  }
}

/** Whether the events up to and including a round leave an agent offline. */
export function isOffline(scenario: Scenario, agent: number, round: number): boolean {
  const concerns = ({ kind, agents = [] }: ScenarioEvent) =>
    (kind === "offline" || kind === "online") && (agents.length === 0 || agents.includes(agent));
  const last = (scenario.events ?? [])
    .filter((event) => event.at <= round && concerns(event))
    .sort((a, b) => a.at - b.at)
    .at(-1);
  return last?.kind === "offline";
}
