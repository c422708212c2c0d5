/** The messages between the page and a worker. Arguments and values travel as JSON text. */

export interface Request {
  id: number;
  name: string;
  args: string;
  bytes?: Uint8Array | undefined;
  files?: readonly File[] | undefined;
}

/** A worker's first message is its program. Every later one is a request. */
export type ToWorker = { program: WebAssembly.Module } | Request;

export type FromWorker =
  | { kind: "progress"; id: number; report: string }
  | { kind: "value"; id: number; value: string; bytes?: Uint8Array<ArrayBuffer> | undefined }
  | { kind: "error"; id: number; message: string; detail: string }
  | { kind: "crash"; message: string };
