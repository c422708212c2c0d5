import { iconButton } from "./button";
import { type Child, h, uniqueId } from "./dom";

/** Shows a modal dialog. Escape, its Close button and a click outside close and remove it. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const titleId = uniqueId("dialog-title");
  const close = iconButton("close", "Close", () => dialog.close());
  const dialog = h(
    "dialog",
    { "aria-labelledby": titleId },
    h("div", { class: "dialog-head" }, h("h2", { id: titleId }, title), close),
    h("div", { class: "dialog-body stack" }, content),
  );
  dialog.addEventListener("mousedown", ({ target, clientX: x, clientY: y }) => {
    // The dialog is the target of a press on its backdrop, but also of one on its scroll bar.
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
  });
  // The page's shortcuts must not act behind the dialog.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
