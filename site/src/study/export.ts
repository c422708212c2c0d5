import { button } from "../ui/button";
import { field } from "../ui/controls";
import { h } from "../ui/dom";
import { download, fileName } from "../ui/download";
import { section } from "../ui/section";
import type { StudyRun } from "./run";

const tables = {
  summary: "Summary: each method's means",
  seeds: "Seeds: every run",
  curves: "Curves: regret over time",
  comparisons: "Comparisons: the tests",
};

const types = { csv: "text/csv", json: "application/json" };

/** Saves the tidy tables that the command line writes. */
export function exportSection(current: () => StudyRun | undefined, fail: (error: unknown) => void) {
  const choice = h(
    "select",
    null,
    Object.entries(tables).map(([value, label]) => h("option", { value }, label)),
  );
  const save = async (format: keyof typeof types) => {
    const [run, table] = [current(), choice.value];
    if (!run) return;
    const { bytes } = await run.ask("export", { table, format });
    download(fileName(`${run.name} ${table}`, format), bytes ?? "", types[format]);
  };
  const saver = (format: keyof typeof types) =>
    button(format.toUpperCase(), () => save(format).catch(fail), { icon: "download" });
  const note =
    "pandas and R read these as they are. Each file, and each saved chart, holds the link to this " +
    "study, which drfc run also takes.";
  return section(
    "Export the data",
    h("div", { class: "row study-export" }, field("Table", choice), saver("csv"), saver("json")),
    h("p", { class: "muted small" }, note),
  );
}
