/** The "Results" pane: every metric of the whole run, and the theory beside it. */

import { type Child, fill, h } from "../ui/dom";
import { formatInteger, formatNumber, formatPercent } from "../ui/format";
import { mathML } from "./mathml";
import type { Run } from "./recorder";
import { scrolling, table } from "./text";
import type { MethodOutcome, Split, Term } from "./types";

type Metric = [label: string, meaning: string, read: (method: MethodOutcome) => string];

/** An index method has no candidate, so the metrics of adoption do not apply to it. */
const ifAdopts = (read: Metric[2]) => (m: MethodOutcome) => (m.adopts ? read(m) : "–");

const METRICS: Metric[] = [
  ["Regret", "Against the network's best arm of each round", (m) => formatNumber(m.regret)],
  ["Decision regret", "Against each regime's best arm", (m) => formatNumber(m.decision_regret)],
  [
    "Personalized regret",
    "Against the best arm of each agent's cluster",
    (m) => formatNumber(m.personalized_regret),
  ],
  [
    "Switches followed",
    "Real switches that every agent adopted before the next",
    ifAdopts((m) => `${m.adopted} of ${m.adopted + m.missed}`),
  ],
  [
    "Delay",
    "Mean rounds from a real switch until the last agent adopted it",
    ifAdopts((m) => formatNumber(m.delay_sum / m.adopted)),
  ],
  [
    "False switches",
    "Adoptions of an arm that was not the best, summed over the agents",
    ifAdopts((m) => formatInteger(m.false_switches)),
  ],
  [
    "Rounds in disagreement",
    "Rounds in which agents held different candidates",
    ifAdopts((m) => formatInteger(m.disagreement)),
  ],
  [
    "Block reach",
    "Share of blocks whose records all reached all agents in time",
    (m) => formatPercent(m.reached / m.blocks),
  ],
  ["Source records", "Distinct records made", (m) => formatInteger(m.source_records)],
  ["Transmissions", "Copies that crossed a link", (m) => formatInteger(m.transmissions)],
];

const TERMS: [keyof Split, string][] = [
  ["monitoring", "Monitoring"],
  ["certifying", "Certifying"],
  ["lag", "Lag after a switch"],
];

export function showResults(pane: HTMLElement, run: Run): void {
  const { overview, parsed, theory } = run;
  const oneRun = `All ${formatInteger(overview.horizon)} rounds, seed ${parsed.scenario.seed}`;
  const names = overview.tracks.map((_, method) => methodName(run, method));
  const clustered = overview.network.clusters.length > 0;
  const metrics = METRICS.filter(([label]) => clustered || label !== "Personalized regret");
  const rows = metrics.map(([label, title, read]) => [
    h("span", { title }, label),
    ...run.outcome.methods.map(read),
  ]);
  const lower = table(
    "Lower bounds, on the hardest worlds of this size",
    ["Cost", "Scale"],
    [
      ["To certify each switch", formatNumber(theory.certification.value)],
      ["To spread the news", formatNumber(theory.propagation.value)],
    ],
  );
  addFormulas(lower, [theory.certification, theory.propagation]);
  fill(
    pane,
    scrolling("Metrics", table(oneRun, ["Metric", ...names], rows)),
    note("One run is an anecdote. The Study tab repeats it over many seeds."),
    h("h3", null, "Where the regret goes"),
    note(
      "The paper's bounds leave out constants and logarithms. Read each term as a scale, which " +
        "says how the regret grows, and not as a ceiling.",
    ),
    overview.tracks.map((_, method) => splitTable(run, method)),
    note(
      "A sum runs over the regimes, each with its length ",
      mathML("L_r"),
      ", its margin ",
      mathML("Δ_r"),
      " and the cost ",
      mathML("C_r"),
      " of certifying it. The measured parts add up to the decision regret.",
    ),
    h("h3", null, "What no method can beat"),
    lower,
    note("These too are scales. This world may be easier than the hardest."),
  );
}

function splitTable(run: Run, method: number): HTMLElement {
  const bound = run.theory.upper[method];
  const split = run.outcome.methods[method]?.split;
  const rows = TERMS.map(([key, label]) => [
    label,
    ...(bound ? [formatNumber(bound[key].value)] : []),
    formatNumber(split?.[key]),
  ]);
  const source = bound?.source ?? "The paper gives no bound for it here";
  const caption = [methodName(run, method), " ", h("span", { class: "muted" }, source)];
  const made = table(caption, ["Term", ...(bound ? ["Scale"] : []), "Measured"], rows);
  if (bound)
    addFormulas(
      made,
      TERMS.map(([key]) => bound[key]),
    );
  return scrolling(`Regret of ${run.overview.tracks[method]?.name}`, made);
}

/** Puts each term's formula under its row, where it has the whole width. */
function addFormulas(made: HTMLTableElement, terms: Term[]): void {
  [...(made.tBodies[0]?.rows ?? [])].forEach((row, index) => {
    const cell = h("td", { colspan: row.cells.length }, mathML(terms[index]?.formula ?? ""));
    row.after(h("tr", { class: "formula" }, cell));
  });
}

function methodName({ overview, colors }: Run, method: number): HTMLElement {
  const { name, privilege } = overview.tracks[method] ?? {};
  const element = h("b", { title: privilege || undefined }, name);
  element.style.color = colors[method] ?? "";
  return element;
}

function note(...text: Child[]): HTMLElement {
  return h("p", { class: "muted" }, text);
}
