/** Runs the command line, to compare the page with it. */

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { checkout } from "./host";

const program = join(checkout, ".cache", "drfc");
let built = false;

/** Returns what `drfc ...args` prints. `input` is its standard input. */
export function drfc(args: string[], input = "", settings: NodeJS.ProcessEnv = {}): string {
  if (!built) execFileSync("go", ["build", "-o", program, "./sim/cmd/drfc"], { cwd: checkout });
  built = true;
  return execFileSync(program, args, {
    input,
    env: { ...process.env, ...settings },
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
}
