/** The parameter table of sim/scenario, from which the form is built. */

import { once } from "../app/signal";
import { quickCall } from "../engine/client";

/** The Go type scenario.Param documents each field. */
export interface Param {
  path: string;
  label: string;
  symbol?: string;
  help: string;
  type: ValueType | "group" | "part" | "list";
  range?: { min: number; max: number; above_min?: boolean; below_max?: boolean; up_to?: string };
  choices?: string[];
  default?: unknown;
  kind_defaults?: Record<string, unknown>;
  absent?: string;
  basic: boolean;
  kinds?: string[];
  composed?: boolean;
}

type ValueType =
  | "integer"
  | "number"
  | "boolean"
  | "text"
  | "choice"
  | "integers"
  | "numbers"
  | "texts"
  | "pairs"
  | "matrix";

export interface Kind {
  kind: string;
  name: string;
  group?: string;
  summary: string;
  section?: string;
  privilege?: string;
}

export class ParameterTable {
  constructor(
    private readonly params: Param[],
    private readonly kinds: Record<string, Kind[]>,
  ) {}

  /** The parameters of the object at a path ("" for the scenario) that the given kind takes. */
  fieldsOf(path: string, kind = ""): Param[] {
    const parent = (param: Param) => param.path.split(".").slice(0, -1).join(".");
    return this.params.filter(
      (param) => parent(param) === path && param.kinds?.includes(kind) !== false,
    );
  }

  /** The kinds of the object at a path, such as "graph" or "methods". */
  kindsOf(path: string): Kind[] {
    return this.kinds[path] ?? [];
  }

  kind(path: string, kind: string): Kind | undefined {
    return this.kindsOf(path).find((candidate) => candidate.kind === kind);
  }
}

/** The last step of a parameter's path. */
export function keyOf(param: Param): string {
  return param.path.slice(param.path.lastIndexOf(".") + 1);
}

type Tables = { params: Param[] } & Record<
  "methods" | "graphs" | "participation" | "events",
  Kind[]
>;

export const loadParameterTable = once(async () => {
  const { params, graphs, ...kinds } = await quickCall<Tables>("params");
  return new ParameterTable(params, { ...kinds, graph: graphs });
});
