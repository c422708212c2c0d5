/**
 * The user's "what if?" acts. Each becomes an event at the next round, so the past never changes
 * and the link replays it. Agents and arms are indices from 0 here.
 */

import { InputError } from "../app/errors";
import type { ScenarioEvent } from "../app/scenario";
import { store } from "../app/store";
import { withParameter } from "../engine/calls";
import { button } from "../ui/button";
import { formatInteger } from "../ui/format";
import { watch } from "./controller";
import { describeEvent, isOffline } from "./events";
import { layout } from "./layout";
import { toast } from "./toast";

function act(kind: ScenarioEvent["kind"], agents: readonly number[] = [], arm?: number): void {
  const event: ScenarioEvent = { at: watch.round + 1, kind };
  if (agents.length > 0) event.agents = agents.map((agent) => agent + 1);
  if (arm !== undefined) event.arm = arm + 1;
  add(event).catch(toast.error);
}

async function add(event: ScenarioEvent): Promise<void> {
  let message = "";
  await store.revise({}, ({ scenario, compact }) => {
    if (event.at > scenario.horizon) {
      throw new InputError("The run is over, so nothing can follow. Go back to an earlier round.");
    }
    message = `From round ${formatInteger(event.at)}: ${describeEvent(event, scenario)}.`;
    return withParameter(compact, `events.${(scenario.events?.length ?? 0) + 1}`, event);
  });
  if (!watch.playing) watch.seek(event.at);
  const show = layout.atSidebar && button("Show", () => layout.visitSidebar());
  toast.say(message, show, button("Undo", undoLastEvent, { icon: "undo" }));
}

export function cutLink(from: number, to: number): void {
  const edges = watch.run?.overview.network.edges;
  if (edges && !edges.some((edge) => edge.includes(from) && edge.includes(to))) {
    toast.error(new InputError(`This network has no link from agent ${from + 1} to ${to + 1}.`));
  } else {
    act("cut", [from, to]);
  }
}

export const healLink = (from: number, to: number) => act("heal", [from, to]);
export const healEverything = () => act("heal");
export const partition = (side: readonly number[]) => act("partition", side);
export const bringEveryoneOnline = () => act("online");
export const flipPreferences = () => act("flip");
export const makeBest = (arm: number) => act("switch", [], arm);

/** The first half of the agents, which is the side that a partition takes unless told otherwise. */
export function firstHalf(): number[] {
  const agents = store.current?.scenario.agents ?? 0;
  return Array.from({ length: Math.floor(agents / 2) }, (_, agent) => agent);
}

/** The arm after the one that is best now. */
export function nextArm(): number {
  return ((watch.shot?.moment.best ?? 0) + 1) % (store.current?.scenario.arms ?? 1);
}

/** Whether an agent will be offline in the next round, unless something is done. */
export function staysOffline(agent: number): boolean {
  const scenario = store.current?.scenario;
  return scenario !== undefined && isOffline(scenario, agent + 1, watch.round + 1);
}

export function toggleOffline(agent: number): void {
  act(staysOffline(agent) ? "online" : "offline", [agent]);
}

/** Moves the event that has this index in the scenario's list. */
export function moveEvent(index: number, round: number): Promise<void> {
  return store.set(`events.${index + 1}.at`, round).catch(toast.error);
}

export function removeEvent(index: number): Promise<void> {
  toast.clear();
  return store.set(`events.${index + 1}`, null, { coalesce: "" }).catch(toast.error);
}

export function undoLastEvent(): void {
  const count = store.current?.scenario.events?.length ?? 0;
  if (count > 0) void removeEvent(count - 1);
  else toast.say("There is no event to undo.");
}
