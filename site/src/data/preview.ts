import { h } from "../ui/dom";
import { table } from "../ui/table";
import { type Preview, roles } from "./types";

export function columnName({ headers }: Preview, column: number): string {
  return headers[column] || `Column ${column + 1}`;
}

/** The first rows of a log, with each column's role above it. */
export function previewTable(preview: Preview): HTMLElement {
  const headings = preview.references.map((reference, column) => {
    const role = roles.find((role) => preview.format[role] === reference);
    const badge = h("span", { class: role ? "badge info" : "badge" }, role ?? "not used");
    return [columnName(preview, column), " ", badge];
  });
  return table("The first rows", headings, preview.rows);
}
