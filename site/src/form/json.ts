/** The scenario as JSON, to read, change or paste over. */

import { store } from "../app/store";
import { parseScenario } from "../engine/calls";
import { button } from "../ui/button";
import { openDialog } from "../ui/dialog";
import { h } from "../ui/dom";
import { Editor } from "./editor";

/** What was typed and never applied, and the scenario that it began from. */
let draft: { of: string; text: string } | undefined;

export function openJSONEditor(): void {
  const current = store.current;
  if (!current) return;
  const editor = new Editor((refused) => {
    text.ariaInvalid = String(refused);
    if (refused) pointAtFault(text, editor.message.textContent ?? "");
    else dialog.close();
  });
  const text = h("textarea", {
    class: "json-editor",
    "aria-label": "The scenario as JSON",
    "aria-describedby": editor.message.id,
    spellcheck: "false",
    autocapitalize: "off",
    wrap: "off",
  });
  const apply = () => editor.run(() => store.revise({}, () => parseScenario(text.value)));
  const start = (scenario: object) => () => {
    text.value = pretty(scenario);
    draft = undefined;
  };
  text.value = draft?.of === current.fragment ? draft.text : pretty(current.compact);
  text.addEventListener("input", () => {
    draft = { of: current.fragment, text: text.value };
  });
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) apply();
  });
  const actions = h(
    "div",
    { class: "row" },
    button("Apply", apply, { kind: "primary", title: "Ctrl+Enter" }),
    button("Reset", start(current.compact)),
    button("Reset, with every default", start(current.scenario)),
  );
  const dialog = openDialog("Scenario", text, editor.message, actions);
  text.focus();
  text.setSelectionRange(0, 0);
  text.scrollTop = 0;
}

/** Indented JSON in which a list of plain values, such as a row of means, keeps to one line. */
function pretty(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string) =>
    `${open}\n${lines.map((line) => inner + line).join(",\n")}\n${indent}${close}`;
  if (!Array.isArray(value)) {
    const members = Object.entries(value).map(([key, item]) => `"${key}": ${pretty(item, inner)}`);
    return members.length > 0 ? block("{", members, "}") : "{}";
  }
  const items = value.map((item) => pretty(item, inner));
  const nested = value.some((item) => typeof item === "object");
  return nested ? block("[", items, "]") : `[${items.join(", ")}]`;
}

/** Puts the caret where a message about broken JSON points. */
function pointAtFault(text: HTMLTextAreaElement, message: string): void {
  const [, line, column] = (/line (\d+), column (\d+)/i.exec(message) ?? []).map(Number);
  if (!line || !column) return;
  const before = text.value.split("\n").slice(0, line - 1);
  const offset = before.reduce((sum, earlier) => sum + earlier.length + 1, column - 1);
  text.setSelectionRange(offset, offset + 1);
  text.focus();
}
