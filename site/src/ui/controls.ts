import { fill, h, uniqueId } from "./dom";

/** A control under its label. */
export function field(label: string, control: HTMLElement): HTMLElement {
  control.id ||= uniqueId("control");
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control);
}

/** Leaves options that are already right alone, so that a menu stays open while results stream in. */
export function setOptions(
  select: HTMLSelectElement,
  labels: readonly string[],
  chosen: number,
): void {
  const present = [...select.options].map(({ textContent }) => textContent);
  if (JSON.stringify(present) !== JSON.stringify(labels)) {
    fill(
      select,
      labels.map((label) => h("option", null, label)),
    );
  }
  if (select.selectedIndex !== chosen) select.selectedIndex = chosen;
}
