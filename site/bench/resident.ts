import { execFileSync } from "node:child_process";
import type { Browser } from "@playwright/test";

/** Gives a meter of the tab's resident bytes, which take in its workers, the stage and every Go heap. */
export async function residentMeter(browser: Browser): Promise<() => Promise<number>> {
  const system = await browser.newBrowserCDPSession();
  return async () => {
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const lines = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
    return 1024 * Math.max(...lines.split("\n").map(Number));
  };
}
