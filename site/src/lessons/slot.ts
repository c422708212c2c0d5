/** Puts the open lesson, or else the editor, beside the picture, and offers it to Share and the keys. */

import { store } from "../app/store";
import { currentTab } from "../app/tabs";
import { registerShareable, type Shareable } from "../share/sources";
import { fill } from "../ui/dom";
import { registerKeys } from "../watch/keys";
import { layout } from "../watch/layout";
import { Card } from "./card";
import { type Lesson, titleOf } from "./document";
import { editing } from "./editing";
import { Editor } from "./editor";
import { fragmentOf, placeAt } from "./place";
import { player } from "./player";
import "./lesson.css";

const card = new Card();
const editor = new Editor();

function arrange(): void {
  const writing = editing.draft && !layout.presenting && store.view("lesson") === undefined;
  const part = player.place ? card : writing ? editor : undefined;
  if (layout.lessonSlot.firstChild !== (part?.element ?? null))
    fill(layout.lessonSlot, part?.element);
}

export function shareable(lesson: Lesson, fragment = fragmentOf(placeAt(lesson, 0))): Shareable {
  const { document, reference } = lesson;
  const packed = /^\d/.test(reference);
  const holdsTable =
    packed && JSON.stringify(document.steps.map((step) => step.scenario)).includes('"table":');
  return { noun: "lesson", name: titleOf(document), fragment, file: document, holdsTable };
}

registerShareable(async () => {
  await player.settled();
  const { place, strayed } = player;
  if (currentTab() !== "watch") return undefined;
  if (place) return shareable(place.lesson, strayed ? store.fragment() : fragmentOf(place));
  return editing.draft?.steps.length ? shareable(await editing.read()) : undefined;
});

registerKeys("Lesson", () => currentTab() === "watch" && player.place !== undefined, [
  {
    keys: ["PageDown"],
    label: "Reveal, skip ahead, or go to the next step",
    run: () => void player.next(),
  },
  { keys: ["PageUp"], label: "Go back", run: () => void player.previous() },
]);

for (const { subscribe } of [player, editing, layout]) subscribe(arrange);
arrange();
