/**
 * The page's handle on the picture. All state lives here, so every method may be called at any
 * time, and the program can be restarted with nothing lost.
 */

import { NoWebGL2Error, type Program, type StageCode, StageFrame } from "./frame";
import { listenToPointer } from "./pointer";
import { observeSize, type Size } from "./size";
import { defaultStageOptions, type StageHandlers, type StageOptions } from "./types";

export { NoWebGL2Error, type StageCode } from "./frame";
export * from "./types";

/** A stage that stops this often within a minute is left stopped. */
const mostRestarts = 3;
const minute = 60_000;
const noBytes = new Uint8Array(0);

interface Waiter {
  resolve(canvas: HTMLCanvasElement): void;
  reject(reason: Error): void;
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export class Stage {
  private frame: StageFrame | undefined;
  private program: Program | undefined;
  private failure: Error | undefined;
  private restarts: number[] = [];
  private waiters: Waiter[] = [];

  private overview: Uint8Array = noBytes;
  private ghost: Uint8Array = noBytes;
  private round: Uint8Array = noBytes;
  private clock = { fraction: 1, roundsPerSecond: 0 };
  private options = defaultStageOptions;
  private size: Size = { width: 0, height: 0, pixelWidth: 0, pixelHeight: 0 };

  /** The stage fills the container, which must be in the document, positioned and given a size. */
  constructor(
    private readonly container: HTMLElement,
    private readonly loadCode: () => Promise<StageCode>,
    private readonly handlers: StageHandlers = {},
  ) {
    observeSize(container, (size) => {
      this.size = size;
      this.sendSize();
    });
    listenToPointer(container, {
      point: (x, y) => this.send((program) => program.point(x, y)) ?? { kind: "nothing" },
      editing: () => this.options.editEdges,
      held: () => this.options.selected[0] ?? null,
      hold: (agent) => this.setOptions({ selected: agent === null ? [] : [agent] }),
      pick: (pick) => this.handlers.onPick?.(pick),
    });
  }

  /**
   * Starts the program, or starts it again after a failure. It needs no run to resolve, and rejects
   * with the reason, which may be a NoWebGL2Error.
   */
  async mount(): Promise<void> {
    this.close();
    this.failure = undefined;
    const frame = new StageFrame({
      drawn: (canvas) => {
        for (const waiter of this.waiters.splice(0)) waiter.resolve(canvas);
      },
      stopped: (reason) => this.restart(reason),
    });
    this.frame = frame;
    try {
      if (typeof WebGL2RenderingContext === "undefined") throw new NoWebGL2Error();
      const program = await frame.start(this.container, await this.loadCode());
      if (this.frame === frame) this.attach(program);
      else frame.close();
    } catch (error) {
      if (this.frame !== frame) return;
      throw this.fail(asError(error));
    }
  }

  /** Resolves once everything set so far is on screen, which takes an overview, a frame and a visible page. */
  drawn(): Promise<void> {
    return this.afterDrawing(() => undefined);
  }

  /**
   * Sets the run. The old picture stays until the run's first frame arrives. Like setGhost and
   * setFrame, this keeps the bytes, so the caller must not change them.
   */
  setOverview(bytes: Uint8Array): void {
    this.overview = bytes;
    this.round = noBytes;
  }

  /** Sets the overview of the same run without the user's events, drawn as faint curves. */
  setGhost(bytes: Uint8Array | null): void {
    this.ghost = bytes ?? noBytes;
    if (this.round !== noBytes) this.send((program) => program.setGhost(this.ghost));
  }

  setFrame(bytes: Uint8Array): void {
    const first = this.round === noBytes;
    this.round = bytes;
    if (first) this.sendRun();
    else this.send((program) => program.setFrame(bytes));
  }

  /**
   * Places the frame's packets along their edges, from 0 (sent) to 1 (arrived). At a speed of 0 they
   * rest in plain view, and above about 12 rounds a second the edges glow instead.
   */
  setClock(fraction: number, roundsPerSecond: number): void {
    if (fraction === this.clock.fraction && roundsPerSecond === this.clock.roundsPerSecond) return;
    this.clock = { fraction, roundsPerSecond };
    this.send((program) => program.setClock(fraction, roundsPerSecond));
  }

  setOptions(changes: Partial<StageOptions>): void {
    this.options = { ...this.options, ...changes };
    this.send((program) => program.setOptions(this.options));
  }

  /** The height that suits the run and its panels. Ask again after the first frame of a run, or new options. */
  preferredHeight(width: number): number {
    return this.program?.preferredHeight(width) ?? Math.max(520, Math.round(width * 0.52));
  }

  /** The picture as a PNG, in device pixels. */
  async snapshot(): Promise<Blob> {
    const copy = await this.afterDrawing((canvas) => {
      const target = document.createElement("canvas");
      target.width = canvas.width;
      target.height = canvas.height;
      target.getContext("2d")?.drawImage(canvas, 0, 0);
      return target;
    });
    const png = await new Promise<Blob | null>((resolve) => copy.toBlob(resolve, "image/png"));
    if (!png) throw new Error("The browser could not make a picture of this size.");
    return png;
  }

  private afterDrawing<T>(read: (canvas: HTMLCanvasElement) => T): Promise<T> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.waiters.push({ resolve: (canvas) => resolve(read(canvas)), reject });
      this.frame?.invalidate();
    });
  }

  private send<T>(message: (program: Program) => T): T | undefined {
    if (!this.program) return undefined;
    this.frame?.invalidate();
    try {
      return message(this.program);
    } catch (error) {
      this.restart(asError(error));
      return undefined;
    }
  }

  private attach(program: Program): void {
    this.program = program;
    program.setOptions(this.options);
    program.setClock(this.clock.fraction, this.clock.roundsPerSecond);
    this.sendRun();
    this.sendSize();
  }

  private sendRun(): void {
    if (this.round === noBytes) return;
    this.send((program) => {
      program.setOverview(this.overview);
      program.setGhost(this.ghost);
      program.setFrame(this.round);
    });
  }

  private sendSize(): void {
    const { width, height, pixelWidth, pixelHeight } = this.size;
    if (pixelWidth < 1 || pixelHeight < 1) return;
    this.send((program) => {
      program.setSize(width, height, pixelWidth / width);
      this.frame?.resize(pixelWidth, pixelHeight);
    });
  }

  private restart(reason: Error): void {
    // Until the program is attached, it is mount that reports a failure.
    if (!this.program) return;
    const now = performance.now();
    this.restarts = [...this.restarts.filter((time) => now - time < minute), now];
    const giveUp = (cause: Error) => this.handlers.onFailure?.(cause);
    if (this.restarts.length > mostRestarts) giveUp(this.fail(reason));
    else this.mount().catch(giveUp);
  }

  private fail(reason: Error): Error {
    this.close();
    this.failure = reason;
    for (const waiter of this.waiters.splice(0)) waiter.reject(reason);
    return reason;
  }

  private close(): void {
    this.frame?.close();
    this.frame = undefined;
    this.program = undefined;
  }
}
