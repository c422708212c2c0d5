/** Turns the pointer over the stage into hovers and picks. It cancels no event, so the page still scrolls. */

import type { StagePick, StageTarget } from "./types";

export interface PointerSink {
  /** Moves the pointer in the picture, or takes it away with a negative x, and says what is under it. */
  point(x: number, y: number): StageTarget;
  editing(): boolean;
  /** The agent that is marked as the first of a pair. */
  held(): number | null;
  /** Marks the first agent of a pair. */
  hold(agent: number | null): void;
  pick(pick: StagePick): void;
}

const cursors: Record<StageTarget["kind"], string> = {
  agent: "pointer",
  link: "pointer",
  pair: "pointer",
  record: "pointer",
  round: "crosshair",
  nothing: "",
};

export function listenToPointer(container: HTMLElement, sink: PointerSink): void {
  const targetOf = (event: MouseEvent): StageTarget => {
    const box = container.getBoundingClientRect();
    return sink.point(
      event.clientX - box.left - container.clientLeft,
      event.clientY - box.top - container.clientTop,
    );
  };

  /** While edges are being edited, the first agent is held back until a second makes a pair. */
  const pairUp = (target: StageTarget): StageTarget | null => {
    if (!sink.editing()) return target;
    const first = sink.held();
    const agent = target.kind === "agent" ? target.agent : null;
    const held = first === null ? agent : null;
    if (held !== first) sink.hold(held);
    if (agent === null) return target;
    return first === null || first === agent ? null : { kind: "pair", from: first, to: agent };
  };

  // The page may lay its own controls over the stage, and their events are not the picture's.
  container.addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch") return;
    const target = event.target === container ? targetOf(event) : sink.point(-1, -1);
    container.style.cursor = cursors[target.kind];
  });
  // A finger leaves before its click arrives, so a tapped curve keeps its reading until the next touch.
  container.addEventListener("pointerleave", () => sink.point(-1, -1));
  container.addEventListener("click", (event) => {
    if (event.target !== container) return;
    const target = pairUp(targetOf(event));
    const { clientX, clientY, pageX, pageY } = event;
    if (target) sink.pick({ ...target, clientX, clientY, pageX, pageY });
  });
}
