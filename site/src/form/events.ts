/** The scenario's events, each with its settings and a button that removes it. */

import { button } from "../ui/button";
import { h } from "../ui/dom";
import { formatInteger } from "../ui/format";
import { removeEvent } from "../watch/acts";
import { describeEvent } from "../watch/events";
import type { Builder } from "./builder";
import { keepBuilt } from "./live";

const MOST_LISTED = 100;

export function eventList(): HTMLElement {
  const list = h("div", { class: "form" });
  keepBuilt(list, (builder) => {
    const count = builder.scenario.events?.length ?? 0;
    const items = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, i) => item(builder, i));
    const note = builder.note("note", hint(count));
    // The focus has somewhere to go when the last event is removed.
    note.tabIndex = 0;
    return builder.box("events", "event-list", [note, ...items]);
  });
  return list;
}

function hint(count: number): string {
  if (count === 0) return "None yet.";
  if (count > MOST_LISTED) return `The first ${MOST_LISTED} of ${count}. The JSON has them all.`;
  return "Drag an event along the timeline to move it, or open it here.";
}

function item(builder: Builder, index: number): HTMLElement | undefined {
  const event = builder.scenario.events?.[index];
  if (!event) return undefined;
  const path = `events.${index + 1}`;
  const params = builder.paramsOf(path).filter((param) => param.path !== "events.kind");
  const remove = builder.keep(`${path} remove`, () =>
    button("Remove this event", () => void removeEvent(index), { icon: "trash" }),
  );
  const title = describeEvent(event, builder.scenario);
  return builder.fold(path, title, formatInteger(event.at), [
    ...builder.object(path, params),
    remove,
  ]);
}
