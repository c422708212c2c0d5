/** Studies as wasm/study describes them. Cells and methods count from 0. */

export interface Axis {
  path: string;
  values: unknown[];
}

/** A study without its scenario, as a link's "study" setting holds it. */
export interface Settings {
  seeds: number;
  vary?: Axis[];
  /** The method that the others are compared with, counted from 1. */
  reference?: number;
}

/** A study's file. */
export interface Study extends Settings {
  scenario: object;
}

export interface Plan {
  link: string;
  seeds: number;
  reference: number;
  axes: (Axis & { label: string; labels: string[] })[];
  /** The work of one run in each cell. The last axis changes fastest. */
  work: number[];
}

export interface Batch {
  cell: number;
  first: number;
  count: number;
}

export interface Variable {
  path: string;
  label: string;
  group: string;
  help: string;
}

export interface Metric {
  name: string;
  label: string;
  help: string;
  rate: boolean;
}

export interface Summary {
  runs: number;
  mean: number;
  sd: number;
  ci95: number;
  low: number;
  high: number;
}

export interface Cell {
  runs: number;
  methods: { name: string; falseSeeds: number[]; falseRuns: number }[];
  metrics: (Metric & { summaries: Summary[] })[];
}

export interface Test {
  p: number;
  holm_p: number;
}

export interface Comparison {
  cell: number;
  place: string;
  name: string;
  regret_ratio: number | null;
  median_difference: number;
  median_difference_low: number;
  median_difference_high: number;
  mann_whitney: Test;
  fisher: Test | null;
  falseRates: [reference: number, method: number];
}

/** What a point stands for: a method in a cell and, if it is a single run, the seed. */
export interface Target {
  cell: number;
  method: number;
  seed?: number;
}

export interface Chart {
  title: string;
  /** By series and point, or by row and column. */
  targets: Target[][];
}

export type ChartKind = "curves" | "seeds" | "sweep" | "heatmap";

/** The part of a study's results that is on show. */
export interface Selection {
  cell: number;
  metric: string;
  /** The method in the heat map. */
  method: number;
}
