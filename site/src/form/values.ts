/**
 * Turns what is typed into a parameter's value, and back. Text that is not what was expected is
 * passed on as it is, so that the simulator refuses it and names the cause.
 */

import { InputError } from "../app/errors";
import type { Param } from "./table";

/** A range such as 1-6 is spelt out only up to this length. */
const LONGEST_RANGE = 10_000;

/** The value at a path such as "methods.2.window", whose list positions count from 1. */
export function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((value, step) => {
    if (Array.isArray(value)) return value[Number(step) - 1];
    return typeof value === "object" && value !== null ? Reflect.get(value, step) : undefined;
  }, root);
}

/** Reads 0.25 and 0,25 alike. A whole number may have separators, as in 12,000. */
export function parseNumber(text: string, whole: boolean): number | string {
  const plain = text.trim().replace("−", "-");
  const grouped = /^-?[1-9]\d{0,2}([, ]\d{3})+$/.test(plain);
  if (grouped && !whole && /^[^,]*,[^,]*$/.test(plain)) {
    const readings = `${plain.replace(",", "")} or ${plain.replace(",", ".")}`;
    throw new InputError(`“${plain}” can be read two ways. Write ${readings}.`);
  }
  const digits = grouped ? plain.replace(/[, ]/g, "") : plain.replace(",", ".");
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : Number.NaN;
  return Number.isFinite(number) ? number : plain;
}

/** Reads numbers parted by commas or spaces. Whole numbers may come as ranges, such as 1-6. */
export function parseNumbers(text: string, whole: boolean): (number | string)[] {
  if (whole && /(^|[^\d])\d{1,3},0\d\d/.test(text)) {
    throw new InputError("Commas part the numbers here, so write a thousand as 1000.");
  }
  return (text.match(/[^\s,;[\]]+/g) ?? []).flatMap((item) => {
    const [, from = 0, to = -1] = (/^(\d+)[-–](\d+)$/.exec(item) ?? []).map(Number);
    const length = to - from + 1;
    if (!whole || length < 1 || length > LONGEST_RANGE) return parseNumber(item, whole);
    return Array.from({ length }, (_, offset) => from + offset);
  });
}

/** Reads pairs such as "1-2, 2-3", or as JSON writes them. */
function parsePairs(text: string): (number | string)[][] {
  const ends = (text.match(/[^\s,;[\]\-–]+/g) ?? []).map((end) => parseNumber(end, true));
  const length = Math.ceil(ends.length / 2);
  return Array.from({ length }, (_, pair) => ends.slice(2 * pair, 2 * pair + 2));
}

/** Null, for an empty field, restores the default. */
export function parseValue(param: Param, text: string): unknown {
  if (text.trim() === "") return null;
  switch (param.type) {
    case "integer":
    case "number":
      if (text.trim() === param.absent) return null;
      return parseNumber(text, param.type === "integer");
    case "integers":
    case "numbers":
      return text.trim() === "none" ? [] : parseNumbers(text, param.type === "integers");
    case "pairs":
      return parsePairs(text);
    case "texts":
      return text
        .trim()
        .split("\n")
        .map((line) => line.trim());
    default:
      return text;
  }
}

export function formatValue(param: Param, value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? "");
  if (param.type === "texts") return value.join("\n");
  return value.map((item) => (Array.isArray(item) ? item.join("-") : item)).join(", ");
}
