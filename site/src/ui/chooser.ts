import { h } from "./dom";

/** Shows the browser's file chooser. `take` is called only if something is chosen. */
export function askForFiles(kind: "files" | "folder", take: (files: File[]) => void): void {
  const input = h("input", { type: "file", multiple: true, webkitdirectory: kind === "folder" });
  input.addEventListener("change", () => input.files?.length && take([...input.files]));
  input.click();
}
