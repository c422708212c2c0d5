/** Numbers as the page writes them: in English, with a true minus sign, and a dash for none. */

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number | null | undefined, options: Intl.NumberFormatOptions): string {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat("en", options);
  formats.set(key, formatter);
  const text = formatter.format(value);
  return text.replace("-", /[1-9]/.test(text) ? "−" : "");
}

/** 12,345 */
export function formatInteger(value: number | null | undefined): string {
  return format(value, { maximumFractionDigits: 0 });
}

/** A fixed number of decimals, for a column or a figure that changes as one watches. */
export function formatFixed(value: number | null | undefined, decimals: number): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Three significant digits, without rounding the whole part: 0.0123, 12.3, 12,345. */
export function formatNumber(value: number | null | undefined): string {
  if (Math.abs(value ?? 0) >= 100) return formatInteger(value);
  return format(value, { maximumSignificantDigits: 3 });
}

/** 0.25 is 25%. */
export function formatPercent(share: number | null | undefined, decimals = 0): string {
  return format(share, { style: "percent", maximumFractionDigits: decimals });
}

/** 950 B, 12 kB, 3.4 MB, 1.2 GB */
export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return `${formatInteger(bytes)} B`;
  if (bytes < 1e6) return `${formatInteger(bytes / 1e3)} kB`;
  return bytes < 1e9 ? `${formatFixed(bytes / 1e6, 1)} MB` : `${formatFixed(bytes / 1e9, 1)} GB`;
}

/** 8 s, 3 min, 1.5 h */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${formatInteger(Math.ceil(seconds))} s`;
  if (seconds < 5400) return `${formatInteger(seconds / 60)} min`;
  return `${formatFixed(seconds / 3600, 1)} h`;
}

/** "1 agent", "2,000 agents" */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatInteger(count)} ${count === 1 ? one : many}`;
}

/** Indented JSON, with each list of numbers on one line so that a table stays readable. */
export function formatJSON(document: unknown): string {
  const oneLine = (list: string) => list.replace(/\s+/g, "").replaceAll(",", ", ");
  return JSON.stringify(document, null, 2).replace(/\[\n[-+\d\s.,e]+\]/g, oneLine);
}
