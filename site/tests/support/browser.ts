/** Finds the browsers that are installed, and says how to run them without a display. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(setting: string, names: string[], elsewhere: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[setting] || [...onPath, ...elsewhere].find((path) => existsSync(path));
}

/** Undefined leaves Playwright to use the Chromium that it downloaded. */
export const chromiumPath = find(
  "DRFC_CHROMIUM",
  ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
  ["/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
);

export const firefoxPath = find(
  "DRFC_FIREFOX",
  ["firefox-esr", "firefox"],
  ["/Applications/Firefox.app/Contents/MacOS/firefox"],
);

/** WebGL2 in software, and none of Chromium's own traffic. */
export const chromiumArgs = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
];
