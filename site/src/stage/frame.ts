/** The iframe in which Ebitengine runs, and the workarounds that it needs there. */

import { Lettering } from "./lettering";
import type { StageOptions, StageStats, StageTarget } from "./types";

/** The stage's program, and the text of Go's wasm_exec.js that runs it. */
export interface StageCode {
  module: WebAssembly.Module;
  runtime: string;
}

/** What wasm/stage offers once it is running. Lengths are CSS pixels. */
export interface Program {
  setOverview(bytes: Uint8Array): void;
  setGhost(bytes: Uint8Array): void;
  setFrame(bytes: Uint8Array): void;
  setClock(fraction: number, roundsPerSecond: number): void;
  setOptions(options: StageOptions): void;
  setSize(width: number, height: number, pixelRatio: number): void;
  /** Moves the pointer, or takes it away with a negative x. */
  point(x: number, y: number): StageTarget;
  preferredHeight(width: number): number;
  /** Counting slows each frame, though not within the time that stats reports. */
  countAllocations(on: boolean): void;
  stats(): StageStats;
}

export interface FrameEvents {
  /** A picture of the run is on the canvas, and can be copied until this returns. */
  drawn(canvas: HTMLCanvasElement): void;
  stopped(reason: Error): void;
}

interface GoRuntime {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

type Realm = Window & typeof globalThis & { Go: new () => GoRuntime };

/** Ebitengine could not get a WebGL2 context. */
export class NoWebGL2Error extends Error {
  constructor() {
    super("This browser gave the page no WebGL2, which the animation needs.");
  }
}

/** One run of the stage's program. It keeps no state that the page could not give it again. */
export class StageFrame {
  private readonly iframe = document.createElement("iframe");
  private realm: Realm | undefined;
  private pixels = { width: 1, height: 1 };
  private nextTick: FrameRequestCallback | undefined;
  private wanted = true;
  private scheduled = 0;
  private painted = false;
  private closed = false;

  constructor(private readonly events: FrameEvents) {}

  async start(container: HTMLElement, code: StageCode): Promise<Program> {
    const realm = await this.open(container);
    this.runScript(realm, code.runtime);
    this.paceFrames(realm);
    this.reportDevicePixels(realm);
    this.watchContext(realm);

    const go = new realm.Go();
    const instance = await realm.WebAssembly.instantiate(code.module, go.importObject);
    return new Promise((resolve, reject) => {
      const stop = (reason: Error) => {
        reject(reason);
        this.stop(reason);
      };
      const stageHost = {
        lettering: new Lettering(),
        attach: (program: Program) => {
          // Benchmarks and tests read the program's stats from the iframe's window.
          Object.assign(realm, { stageProgram: program });
          resolve(program);
        },
        painted: () => {
          this.painted = true;
        },
        fail: (message: string) =>
          stop(/webgl/i.test(message) ? new NoWebGL2Error() : new Error(message)),
      };
      // Go tests byte arrays with instanceof, and those that it is given are made by the page.
      Object.assign(realm, { stageHost, Uint8Array, Uint8ClampedArray });
      go.run(instance).then(() => stop(new Error("The animation stopped unexpectedly.")), stop);
    });
  }

  /** Asks for one more picture. */
  invalidate(): void {
    this.wanted = true;
    if (this.scheduled === 0 && this.nextTick && !this.closed) {
      this.scheduled = requestAnimationFrame((time) => this.tick(time));
    }
  }

  /** Sets the size of the canvas in device pixels. */
  resize(width: number, height: number): void {
    if (width === this.pixels.width && height === this.pixels.height) return;
    this.pixels = { width, height };
    this.realm?.dispatchEvent(new Event("resize"));
  }

  close(): void {
    this.closed = true;
    cancelAnimationFrame(this.scheduled);
    this.iframe.remove();
  }

  private stop(reason: Error): void {
    if (!this.closed) this.events.stopped(reason);
  }

  /**
   * Ebitengine cancels every key, wheel and touch event that reaches it. An inert frame gets none,
   * so Tab, scrolling and dropped files all stay with the page.
   */
  private async open(container: HTMLElement): Promise<Realm> {
    const { iframe } = this;
    iframe.title = "Animation";
    iframe.inert = true;
    iframe.tabIndex = -1;
    iframe.setAttribute("aria-hidden", "true");
    Object.assign(iframe.style, {
      position: "absolute",
      inset: "0",
      width: "100%",
      height: "100%",
      border: "0",
      pointerEvents: "none",
      opacity: "0",
    });
    iframe.srcdoc = '<!doctype html><html lang="en"><title>Animation</title><body></body></html>';
    await new Promise((resolve) => {
      iframe.addEventListener("load", resolve, { once: true });
      container.prepend(iframe);
    });
    // Moving an iframe within the document loads it afresh, without the program.
    iframe.addEventListener("load", () => this.stop(new Error("The animation was unloaded.")));
    this.realm = iframe.contentWindow as Realm;
    return this.realm;
  }

  /** The page's security policy, which the frame inherits, allows this script by its hash. */
  private runScript(realm: Realm, text: string): void {
    const script = realm.document.createElement("script");
    script.textContent = text;
    realm.document.head.append(script);
  }

  /** Ebitengine asks for animation frames for ever. It gets one only when something has changed. */
  private paceFrames(realm: Realm): void {
    realm.requestAnimationFrame = (callback) => {
      this.nextTick = callback;
      if (this.wanted) this.invalidate();
      return 0;
    };
  }

  private tick(time: number): void {
    const callback = this.nextTick;
    this.nextTick = undefined;
    this.scheduled = 0;
    this.wanted = false;
    this.painted = false;
    callback?.(time);
    const canvas = this.realm?.document.querySelector("canvas");
    if (this.painted && canvas) {
      this.iframe.style.opacity = "1";
      this.events.drawn(canvas);
    }
  }

  /**
   * Ebitengine sizes its canvas from the body, and reads the pixel ratio only once. So it runs with
   * a ratio of 1, and the body reports device pixels, which follow a zoom or a move to a projector.
   */
  private reportDevicePixels(realm: Realm): void {
    Object.defineProperties(realm.document.body, {
      clientWidth: { get: () => this.pixels.width },
      clientHeight: { get: () => this.pixels.height },
    });
  }

  /** Ebitengine answers a lost context by reloading its document, which here has no program in it. */
  private watchContext(realm: Realm): void {
    const lost = (event: Event) => {
      event.stopPropagation();
      this.stop(new Error("The browser took away the animation's WebGL context."));
    };
    realm.addEventListener("webglcontextlost", lost, { capture: true });
  }
}
