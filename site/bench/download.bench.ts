import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "../tests/fixture";
import { openLab } from "../tests/support/lab";
import { megabytes, ms, report } from "./figure";

test("the first visit", async ({ page, host }) => {
  await openLab(page);
  const firstFrame = await page.evaluate(() => performance.now());
  const index = readFileSync(join(host.root, "index.html"), "utf8");
  const total = (wanted: (name: string) => boolean) =>
    host.served.reduce((sum, { name, bytes }) => sum + (wanted(name) ? bytes : 0), 0);

  const all = total(() => true);
  report({
    what: "Download before the first frame, from a host that compresses nothing",
    measured: `${megabytes(all)}; drawn after ${ms(firstFrame)} on loopback`,
    baseline: `${megabytes(total((name) => /stage-.*wasm/.test(name)))} of it is the stage`,
    target: "under 5 MB",
    met: all < 5e6,
  });
  const atOnce = total((name) => name === "index.html" || index.includes(`="${name}"`));
  report({
    what: "Download before the text and the header's controls",
    measured: `${(atOnce / 1e3).toFixed(0)} kB`,
    target: "under 100 kB",
    met: atOnce < 100e3,
  });
});
