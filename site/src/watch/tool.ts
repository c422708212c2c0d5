/** What a click on the network does. */

import { Signal } from "../app/signal";
import { store } from "../app/store";

/** "look" inspects and cuts, "links" edits the network, and "side" picks one side of a partition. */
export type ToolName = "look" | "links" | "side";

class Tool {
  name: ToolName = "look";
  /** The agents picked so far, as indices from 0. */
  side: readonly number[] = [];

  private readonly changes = new Signal();
  readonly subscribe = this.changes.subscribe;

  constructor() {
    store.subscribe(({ cause }) => {
      if (cause === "open") this.use("look");
    });
  }

  use(name: ToolName): void {
    this.name = name;
    this.side = [];
    this.changes.emit();
  }

  /** Takes up a tool, or puts it down if it is in hand. */
  toggle(name: ToolName): void {
    this.use(this.name === name ? "look" : name);
  }

  pick(agent: number): void {
    const others = this.side.filter((picked) => picked !== agent);
    this.side = others.length < this.side.length ? others : [...others, agent];
    this.changes.emit();
  }
}

export const tool = new Tool();
