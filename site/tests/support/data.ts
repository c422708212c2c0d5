/** Logs for the tests and benchmarks of the Your data tab, and a real drop of them. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Page, test } from "@playwright/test";

/** Writes a file into the test's own folder, and gives its path. */
export function saved(name: string, content: string | Uint8Array): string {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Drags files or folders from the disk onto the page, as the operating system does. */
export async function drop(page: Page, ...files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  }
}

/** Unsorted single trials over a year, from 20 stores with 5 offers. `rows` is a multiple of 10,000. */
export function longLog(rows: number): string {
  const block = Array.from({ length: 10_000 }, (_, i) => {
    const time = new Date(Date.UTC(2013, 0, 1) + ((i * 7_919_311) % 31_536_000) * 1000);
    const cells = [time.toISOString().slice(0, 19), `store ${i % 20}`];
    return `${cells},offer ${Math.floor(i / 20) % 5},${i % 7 < 3 ? 1 : 0}\n`;
  });
  return `time,store,offer,reward\n${block.join("").repeat(rows / block.length)}`;
}
