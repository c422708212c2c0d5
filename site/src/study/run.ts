/** Runs a study on the pool. One more worker, the collector, holds the results and draws them. */

import type { ScenarioSource } from "../app/scenario";
import { parseScenario } from "../engine/calls";
import { type Answer, EngineWorker } from "../engine/client";
import { pool } from "./pool";
import { Schedule } from "./schedule";
import type { Plan, Study } from "./types";

const collector = new EngineWorker("study");
let lastId = 0;

/** A document as the bytes of its file, which is how the engine takes a study or a scenario. */
export function fileOf(document: object): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(document));
}

export class StudyRun {
  /** Says how far it has got. */
  readonly schedule: Schedule;
  private readonly stopper = new AbortController();

  private constructor(
    readonly study: Study,
    readonly plan: Plan,
    private readonly id: number,
    private readonly file: Uint8Array,
  ) {
    this.schedule = new Schedule(plan.work, plan.seeds, pool.size);
  }

  /** Checks a study without running it. Rejects with an InputError that says why it is refused. */
  static async open(study: Study): Promise<StudyRun> {
    const [id, bytes] = [++lastId, fileOf(study)];
    const { value: plan } = await collector.call<Plan>("study.open", { id }, { bytes });
    return new StudyRun(study, plan, id, bytes);
  }

  get name(): string {
    const { scenario } = this.study;
    return ("name" in scenario && String(scenario.name)) || "Study";
  }

  get runs(): number {
    return this.plan.seeds * this.plan.work.length;
  }

  /** Does every run. After a failure or cancel(), the results so far can still be asked for. */
  async start(onProgress: () => void = () => {}): Promise<void> {
    try {
      await Promise.all(
        Array.from({ length: pool.size }, () => this.keepOneWorkerBusy(onProgress)),
      );
    } catch (error) {
      this.cancel();
      throw error;
    }
  }

  /** Makes start() reject with Cancelled. */
  cancel(): void {
    this.stopper.abort();
  }

  /** Cancels the run and frees its results. */
  close(): void {
    this.cancel();
    // A collector that has crashed holds nothing to free.
    this.ask("close").catch(() => {});
  }

  /** Asks about the results so far, by the name of a "study." call of the engine. */
  ask<T>(name: string, args: object = {}, bytes?: Uint8Array): Promise<Answer<T>> {
    return collector.call<T>(`study.${name}`, { ...args, id: this.id }, bytes ? { bytes } : {});
  }

  private async keepOneWorkerBusy(onProgress: () => void): Promise<void> {
    const { schedule, file } = this;
    let added: Promise<unknown> | undefined;
    for (let next = schedule.next(); next; next = schedule.next()) {
      const batch = next;
      const running = pool.call("study.batch", batch, {
        bytes: file,
        signal: this.stopper.signal,
        onProgress: (share) => {
          schedule.advance(batch, share);
          onProgress();
        },
      });
      // The collector takes in one batch while the worker runs the next.
      const [{ bytes }] = await Promise.all([running, added]);
      added = this.ask("add", {}, bytes);
      schedule.finish(batch);
      onProgress();
    }
    await added;
  }
}

/** Gives the object that `drfc run --format json` prints. It is window.drfc.run. */
export async function runScenario(source: ScenarioSource, seeds = 1): Promise<unknown> {
  const { compact } = await parseScenario(source);
  // JSON has no NaN. As text it is refused, where null would pass for "left out".
  const count = Number.isFinite(seeds) ? seeds : String(seeds);
  const run = await StudyRun.open({ scenario: compact, seeds: count as number });
  try {
    await run.start();
    return (await run.ask("report")).value;
  } finally {
    run.close();
  }
}
