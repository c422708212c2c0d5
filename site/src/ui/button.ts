import { h } from "./dom";
import { type IconName, icon } from "./icons";

export interface ButtonOptions {
  icon?: IconName;
  /** "primary" is the one main action of a view. "quiet" has no border. */
  kind?: "primary" | "quiet";
  title?: string;
}

export function button(label: string, onclick: () => void, options: ButtonOptions = {}) {
  const attributes = { type: "button", class: options.kind, title: options.title, onclick };
  return h("button", attributes, options.icon && icon(options.icon), h("span", null, label));
}

/** A button that shows only an icon. The label is its tooltip and its name for screen readers. */
export function iconButton(name: IconName, label: string, onclick: () => void) {
  const attributes = { type: "button", class: "quiet square", title: label, "aria-label": label };
  return h("button", { ...attributes, onclick }, icon(name));
}
