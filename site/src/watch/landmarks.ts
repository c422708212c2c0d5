import type { MarkKind, Overview } from "./types";

/** What the jump buttons can look for. */
export type Landmark = "any" | "scan" | "elimination" | "switch" | "flood" | "change";

export const LANDMARK_NAMES: Record<Landmark, string> = {
  any: "scan, alarm or switch",
  scan: "scan",
  elimination: "elimination",
  switch: "switch",
  flood: "flood",
  change: "local change",
};

/** The rounds of a landmark, in no order, for the world and for the given methods. */
function roundsOf(landmark: Landmark, overview: Overview, methods: readonly number[]): number[] {
  const tracks = methods.flatMap((method) => overview.tracks[method] ?? []);
  const marked = (...kinds: MarkKind[]) =>
    tracks
      .flatMap((track) => track.marks)
      .filter((mark) => kinds.includes(mark.kind))
      .map((mark) => mark.round);
  const realSwitches = overview.regimes.slice(1).map((regime) => regime.from);
  switch (landmark) {
    case "scan":
      return marked("scan");
    case "elimination":
      return marked("elimination");
    case "switch":
      return [...realSwitches, ...marked("switch", "false-switch")];
    case "flood":
      return tracks.flatMap((track) => track.floods.map(([first]) => first));
    case "change":
      return overview.local_changes;
    case "any":
      return [
        ...realSwitches,
        ...marked("scan", "elimination", "lost", "alarm", "switch", "false-switch"),
      ];
  }
}

/** The nearest round of a landmark after (1) or before (-1) a round, if there is one. */
export function findLandmark(
  landmark: Landmark,
  overview: Overview,
  methods: readonly number[],
  round: number,
  direction: 1 | -1,
): number | undefined {
  let nearest: number | undefined;
  for (const candidate of roundsOf(landmark, overview, methods)) {
    const ahead = (candidate - round) * direction > 0;
    if (ahead && (nearest === undefined || (nearest - candidate) * direction > 0)) {
      nearest = candidate;
    }
  }
  return nearest;
}
