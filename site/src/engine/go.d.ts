/** Go's WebAssembly runtime, which the builder puts in front of the worker script. */
declare class Go {
  importObject: WebAssembly.Imports;
  env: Record<string, string>;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}
