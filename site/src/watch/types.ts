// The JSON of the Go packages sim/view and sim, as far as the Watch tab reads it. The Go types
// document each field. Agents and arms are indices from 0 here.

import type { Hop, Measure } from "../stage/types";

export interface Overview {
  horizon: number;
  agent_names: string[];
  arm_names: string[];
  network: Network;
  regimes: { from: number; best: number }[];
  local_changes: number[];
  tracks: Track[];
}

export interface Network {
  /** Null when there are too many to list. */
  edges: [number, number][] | null;
  clusters: number[];
  flood_rounds: number;
  measured: boolean;
}

export interface Track {
  kind: string;
  name: string;
  privilege: string;
  algorithm: string[];
  marks: Mark[];
  floods: [first: number, last: number][];
}

export type MarkKind =
  "probe" | "scan" | "elimination" | "lost" | "alarm" | "switch" | "false-switch";

export interface Mark {
  round: number;
  kind: MarkKind;
  arm: number;
}

export interface Frame {
  round: number;
  best: number;
  leader: number;
  local_changes: number;
  decision_switches: number;
  average: number[];
  favourites: number[];
  local_gaps: number[];
  offline: boolean[];
  /** A letter for each of Network.edges: u for up, d for down and c for cut. */
  links: string;
  methods: MethodFrame[];
}

export interface MethodFrame {
  regret: number;
  decision_regret: number;
  personalized_regret: number;
  headline: string;
  story: string;
  agents: AgentFrame[];
  flood: Flood;
  focus: Inspection;
}

export interface Flood {
  posted: number;
  deadline: number;
  sources: number;
}

/** The little that comes with every frame, from wasm/engine/watch_frame.go. */
export interface Moment {
  round: number;
  best: number;
  local_changes: number;
  decision_switches: number;
  methods: MethodMoment[];
  inspected?: Inspection & AgentFrame & { offline: boolean };
  hops?: Hop[];
}

export interface MethodMoment {
  regrets: Record<Measure, number>;
  story: string;
  /** 0 for a method at rest, and more the more there is to see. */
  activity: number;
  flood: Flood;
  on_best: number;
}

export interface AgentFrame {
  candidate: number;
  pulled: number;
  /** An index into PHASES. */
  phase: number;
  heard: number;
  epoch: number;
}

/** What an agent is busy with, in the order of view.Phase. */
export const PHASES = [
  "playing its candidate",
  "probing",
  "scanning",
  "waiting for records",
  "waiting for a switch to spread",
  "waiting after a lost block",
  "following its index",
] as const;

export interface Inspection {
  agent: number;
  means: number[];
  holds: number[];
  lacks: number[];
  evidence: Panel;
  inner: Panel;
  reason: string;
  line: number;
}

export interface Panel {
  title: string;
  bars: boolean;
  rows: Row[];
  threshold: number;
  threshold_label: string;
}

export interface Row {
  label: string;
  arm: number;
  value: number;
  low: number;
  high: number;
  /** An index into ROW_STATES. */
  state: number;
  note: string;
}

/** In the order of view.RowState. */
export const ROW_STATES = ["plain", "chosen", "out", "empty"] as const;

export interface Outcome {
  local_changes: number;
  decision_switches: number;
  flood_rounds: number;
  methods: MethodOutcome[];
}

export interface Split<T = number> {
  monitoring: T;
  certifying: T;
  lag: T;
}

export interface MethodOutcome {
  digest: string;
  regret: number;
  decision_regret: number;
  personalized_regret: number;
  split: Split;
  adopts: boolean;
  switches: number;
  false_switches: number;
  adopted: number;
  missed: number;
  delay_sum: number;
  disagreement: number;
  blocks: number;
  reached: number;
  source_records: number;
  transmissions: number;
}

export interface Warning {
  code: string;
  method: number;
  message: string;
  fix?: { path: string; value: unknown };
}

export interface Term {
  formula: string;
  value: number;
}

export interface Theory {
  upper: ((Split<Term> & { source: string }) | null)[];
  certification: Term;
  propagation: Term;
}
