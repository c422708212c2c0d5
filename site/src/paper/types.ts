/** What sim/paper says, as JSON. */

export const verdicts = ["matches", "same-shape", "differs", "needs-data"] as const;
export type Verdict = (typeof verdicts)[number];

export interface Claim {
  id: string;
  topic: string;
  source: string;
  panel?: string;
  title: string;
  statement: string;
  /** Positions in the catalogue's caveats, from 1. */
  caveats: number[];
}

export interface ListedClaim extends Claim {
  effort: number;
  /** The replays of MovieLens-1M that it needs. */
  recipes: string[];
}

export interface Caveat {
  title: string;
  text: string;
}

/** One of the paper's broad theses. */
export interface Topic {
  id: string;
  title: string;
}

export interface Catalogue {
  topics: Topic[];
  claims: ListedClaim[];
  caveats: Caveat[];
  rules: Record<Verdict, string>;
}

export interface Row {
  method: string;
  at: string;
  paper: number | null;
  paper_sd: number | null;
  measured: number | null;
  sd: number | null;
  tolerance: number | null;
  matches: boolean | null;
}

export interface Table {
  quantity: string;
  note?: string;
  axis?: string;
  share: boolean;
  aside: boolean;
  rows: Row[];
}

export interface Check {
  statement: string;
  holds: boolean;
  evidence: string;
}

export interface Setting {
  label: string;
  value: string;
  methods?: string;
  stated: boolean;
}

export interface Setup {
  name: string;
  seeds: number;
  aside: boolean;
  axis?: string;
  settings: Setting[];
  basis: string;
}

export interface Result extends Claim {
  unknown_start: boolean;
  verdict: Verdict;
  grounds: string;
  highlight?: string;
  remark?: string;
  reason?: string;
  tables: Table[];
  checks: Check[];
  experiments: Setup[];
}

export interface Link {
  experiment: string;
  at: string;
  run: string;
  study: string;
}

/** A scenario for each recipe. The page only passes them on. */
export type Replays = Record<string, unknown>;
