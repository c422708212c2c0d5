/** Runs a Go program in a Web Worker, and passes it the page's calls. See wasm/internal/rpc. */

import type { FromWorker, Request, ToWorker } from "./protocol";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

const waiting: Request[] = [];
let answer: ((request: Request) => void) | undefined;
let id = 0;
/**
 * Holds each chunk of a file in turn. Go keeps whatever it is handed alive until its own collector
 * runs, which a reader that allocates nothing never prompts: fresh arrays would add up to the file.
 */
let chunk = new Uint8Array();

function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function crash(cause: unknown): void {
  send({ kind: "crash", message: cause instanceof Error ? cause.message : String(cause) });
}

/** What the Go side calls. It answers each request before it returns, so one id is enough. */
const drfcHost = {
  serve(handler: (request: Request) => void): void {
    answer = handler;
    queueMicrotask(answerWaiting);
  },
  progress(report: string): void {
    send({ kind: "progress", id, report });
  },
  resolve(value: string, bytes?: Uint8Array<ArrayBuffer>): void {
    send({ kind: "value", id, value, bytes }, bytes ? [bytes.buffer] : []);
  },
  reject(message: string, detail: string): void {
    send({ kind: "error", id, message, detail });
  },
  /** Gives an array that starts with the bytes asked for, or null if they cannot all be read. */
  read(file: File, offset: number, length: number): Uint8Array | null {
    try {
      const bytes = new FileReaderSync().readAsArrayBuffer(file.slice(offset, offset + length));
      if (bytes.byteLength < length) return null;
      if (chunk.length < length) chunk = new Uint8Array(length);
      // Do not detach bytes: their weight is what prompts Chromium to collect the spent readers.
      chunk.set(new Uint8Array(bytes));
      return chunk;
    } catch {
      return null;
    }
  },
};

function answerWaiting(): void {
  if (!answer) return;
  for (const request of waiting.splice(0)) {
    id = request.id;
    answer(request);
  }
}

async function run(program: WebAssembly.Module): Promise<void> {
  Object.assign(globalThis, { drfcHost });
  const go = new Go();
  go.exit = (code) => crash(`it ended with status ${code}`);
  await go.run(await WebAssembly.instantiate(program, go.importObject));
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("program" in data) {
    run(data.program).catch(crash);
  } else {
    waiting.push(data);
    answerWaiting();
  }
});
addEventListener("messageerror", () => crash("it could not read a message from the page"));
