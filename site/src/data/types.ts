/** Logs as sim/replay describes them. Agents, arms and bins count from 0. */

import type { Scenario } from "../app/scenario";

export const roles = ["time", "agent", "arm", "reward", "count"] as const;
export type Role = (typeof roles)[number];

export interface Drift {
  anchored: boolean;
  margin: number;
  gain: number;
  clip: number;
}

/** Whatever is left out is guessed, or has a default. */
export interface Options extends Partial<Record<Role, string>> {
  per_trial?: boolean;
  threshold?: number;
  scale?: number;
  sheet?: string;
  time_format?: string;
  decimal?: string;
  skip_bad?: boolean;
  merge_names?: boolean;
  bin?: string;
  split?: string;
  agents?: string[];
  arms?: string[];
  clusters?: number;
  copies?: number;
  drift?: Drift;
  horizon?: number;
}

export interface Contents {
  kind: "log" | "movielens" | "edges" | "document";
  release: string;
  /** The text of any JSON among the files. */
  document: string;
}

export interface Preview {
  description: string;
  sheets: string[] | null;
  headers: string[];
  /** How to name each column in Options. */
  references: string[];
  rows: string[][];
  format: Options;
}

/** A value of an option that would settle an error. */
export interface Fix {
  option: keyof Options;
  value: unknown;
  label: string;
}

/** A reading that may not be what the log meant. */
export interface Warning {
  message: string;
  file?: string;
  line?: number;
  fixes?: Fix[];
}

export interface Entry {
  name: string;
  trials: number;
  kept: boolean;
  /** An arm's empty cells. */
  gaps: number;
}

export interface Bin {
  label: string;
  trials: number;
  best: number;
  margin: number;
  noise: number;
  pooled_best: number;
  agent_best: number[];
}

export interface Finding {
  question: string;
  answer: string;
  detail: string;
}

export interface Result {
  scenario: Partial<Scenario> & Required<Pick<Scenario, "name" | "agent_names" | "arm_names">>;
  options: Options;
  agents: Entry[];
  arms: Entry[];
  rows: number;
  skipped: { reason: string; rows: number }[] | null;
  warnings: Warning[];
  steps: string[];
  diagnosis: { bins: Bin[]; findings: Finding[] };
  settings: string[];
  traffic: string;
  caveat: string;
}

/** A scenario that has been given an edge list for its network. */
export interface Connected {
  scenario: object;
  steps: string[];
}
