// Writes flights.csv from the flight records in npm's vega-datasets. See README.md.
//
//   node assets/flights/derive.mjs

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const packages = ["vega-datasets@3.3.1", "hyparquet@1.33.0", "hyparquet-compressors@1.1.2"];
const hubCount = 5;
const originCount = 8;
const fewestFlights = 1000;
const lateMinutes = 15;
/** The records end with a few flights at the stroke of this midnight. */
const end = "2001-07-01";

/** Installs the packages in a folder, and gives what they are needed for. */
async function install(folder) {
  const flags = ["--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...flags, ...packages], { stdio: "inherit" });
  const entry = join(folder, "reader.mjs");
  writeFileSync(entry, 'export * from "hyparquet"; export * from "hyparquet-compressors";');
  const parquet = await import(pathToFileURL(entry));
  return { parquet, path: join(folder, "node_modules/vega-datasets/data/flights-3m.parquet") };
}

/** Sums the flights by day, origin and destination. */
async function dailyTotals({ parquet, path }) {
  const file = await parquet.asyncBufferFromFile(path);
  const totals = new Map();
  let rowEnd = 0;
  for (const group of (await parquet.parquetMetadataAsync(file)).row_groups) {
    const rowStart = rowEnd;
    rowEnd += Number(group.num_rows);
    const request = { file, compressors: parquet.compressors, rowStart, rowEnd };
    for (const { date, origin, destination, delay } of await parquet.parquetReadObjects(request)) {
      const day = date.toISOString().slice(0, 10);
      const key = `${day},${origin},${destination}`;
      const total = totals.get(key) ?? { day, origin, destination, onTime: 0, flights: 0 };
      total.flights++;
      if (delay < lateMinutes) total.onTime++;
      totals.set(key, total);
    }
  }
  return [...totals.values()].filter(({ day }) => day < end);
}

/** Lists the values of a field with their flights, busiest first. */
function ranked(totals, field) {
  const flights = new Map();
  for (const total of totals)
    flights.set(total[field], (flights.get(total[field]) ?? 0) + total.flights);
  return [...flights].sort((a, b) => b[1] - a[1]);
}

function busiestRoutes(totals) {
  const hubs = ranked(totals, "destination")
    .slice(0, hubCount)
    .map(([hub]) => hub);
  const toHubs = totals.filter(({ destination }) => hubs.includes(destination));
  const servesAll = (origin) => {
    const routes = ranked(
      toHubs.filter((total) => total.origin === origin),
      "destination",
    );
    return routes.filter(([, flights]) => flights >= fewestFlights).length === hubCount;
  };
  const origins = ranked(totals, "origin")
    .map(([origin]) => origin)
    .filter(servesAll)
    .slice(0, originCount);
  return toHubs.filter(({ origin }) => origins.includes(origin));
}

const folder = mkdtempSync(join(tmpdir(), "flights-"));
try {
  const routes = busiestRoutes(await dailyTotals(await install(folder)));
  const lines = routes
    .map((r) => [r.day, r.origin, r.destination, r.onTime, r.flights].join())
    .sort();
  writeFileSync(
    new URL("flights.csv", import.meta.url),
    ["date,origin,destination,on_time,flights", ...lines, ""].join("\n"),
  );
} finally {
  rmSync(folder, { recursive: true });
}
