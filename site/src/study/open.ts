import { store } from "../app/store";
import { quickCall } from "../engine/client";
import { fileOf } from "./run";
import type { Study } from "./types";

/**
 * Shows a study in the Study tab and runs it, as a step that Back undoes. It takes a study, the
 * bytes of its file or its link. If the study is refused, it rejects and nothing changes.
 */
export async function openStudy(study: Study | Uint8Array | string): Promise<void> {
  if (typeof study === "string") return store.open(study, { tab: "study" });
  const file = study instanceof Uint8Array ? study : fileOf(study);
  return store.open(await quickCall<string>("study.link", {}, file));
}
