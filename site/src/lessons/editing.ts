/** Which of the user's lessons is being edited, and the edits. It has no DOM of its own. */

import { Signal } from "../app/signal";
import { readStored, writeStored } from "../app/storage";
import { store } from "../app/store";
import { notices } from "../ui/notice";
import { watch } from "../watch/controller";
import { DEFAULT_SPEED } from "../watch/speed";
import {
  type Lesson,
  type LessonDocument,
  readLesson,
  type Step,
  type StepView,
  scenarioAt,
} from "./document";
import { library } from "./library";
import { NO_LESSON, placeAt, spellStepView } from "./place";
import { player } from "./player";
import { EDITING_KEY } from "./session";

/** The view on show. The sidebar counts only where it explains the picture. */
export function currentView(): StepView {
  const { panels, methods, method, agent, record, regret, speed, side, text } = watch.view;
  return {
    panels,
    show: methods.map((index) => index + 1),
    ...(method !== methods[0] && { method: method + 1 }),
    ...(agent !== undefined && { agent: agent + 1 }),
    ...(record !== undefined && { record: record + 1 }),
    regret,
    ...(speed !== DEFAULT_SPEED.id && { speed }),
    ...((side === "agent" || side === "results") && { side }),
    ...(text && { text }),
  };
}

/** The scenario, round and view on show, as the fields of a step. */
export function capture(): Step {
  watch.pause();
  return { scenario: store.current?.compact ?? {}, round: watch.round, view: currentView() };
}

/** Gives every step its own scenario, so that steps can be moved and removed. */
function unfolded(document: LessonDocument): LessonDocument {
  const steps = document.steps.map((step, i) => ({ ...step, scenario: scenarioAt(document, i) }));
  return { ...structuredClone(document), steps: structuredClone(steps) };
}

/** Leaves out each scenario that is the step before's, since a table of means can be large. */
function folded(document: LessonDocument): LessonDocument {
  const texts = document.steps.map((step) => JSON.stringify(step.scenario));
  const steps = document.steps.map((step, i) =>
    texts[i] === texts[i - 1] ? { ...step, scenario: undefined } : step,
  );
  return { ...document, steps };
}

class Editing {
  /** The lesson's id in the library. A reload keeps it, and a link does not. */
  id: string | undefined;
  /** The lesson, in which every step has its scenario. Call save() after changing it. */
  draft: LessonDocument | undefined;
  /** The step whose fields are showing. */
  selected: Step | undefined;

  private readonly changes = new Signal();

  /** Hears of editing starting and stopping. */
  readonly subscribe = this.changes.subscribe;

  constructor() {
    this.load(readStored("sessionStorage", EDITING_KEY));
    addEventListener(
      "storage",
      ({ key }) => this.id && key?.endsWith(this.id) && this.load(this.id),
    );
  }

  /** Opens the editor beside the picture, at a step if one is given. */
  async open(id: string, index?: number): Promise<void> {
    this.load(id, index);
    await store.ready;
    store.setView({ ...NO_LESSON, tab: undefined }, { push: true });
    if (this.selected) await this.show(this.selected);
  }

  create(): Promise<void> {
    return this.open(library.add({ version: 1, steps: [] }));
  }

  /** Edits a lesson that is playing: the user's own if it is one, and else a new copy. */
  async adopt(lesson: Lesson, index: number): Promise<void> {
    for (const [id, document] of library.all()) {
      const own = await readLesson(document).catch(() => undefined);
      if (own?.reference === lesson.reference) return this.open(id, index);
    }
    return this.open(library.add(lesson.document), index);
  }

  /** Stops editing. A lesson with nothing in it is not kept. */
  close(): void {
    const { id, draft } = this;
    const empty = !draft?.steps.length && !draft?.title && !draft?.summary && !draft?.takeaway;
    if (id && empty) library.remove(id);
    this.load(undefined);
  }

  save(): void {
    if (this.id && this.draft) library.put(this.id, folded(this.draft));
  }

  /** Puts a step's scenario, round and view on show. */
  async show({ scenario = {}, round = 0, view }: Step): Promise<void> {
    await store
      .open(scenario, { ...spellStepView(view), t: round })
      .catch((error: unknown) => notices.error(error));
  }

  /** Plays the lesson from the selected step. Leaving it comes back to the editor. */
  async preview(): Promise<void> {
    const index = (this.selected && this.draft?.steps.indexOf(this.selected)) ?? 0;
    await player.go(placeAt(await this.read(), Math.max(0, index)));
  }

  /** Validates the draft. */
  read(): Promise<Lesson> {
    return readLesson(folded(this.draft ?? { version: 1, steps: [] }));
  }

  private load(id: string | undefined, index = -1): void {
    const document = id === undefined ? undefined : library.get(id);
    this.id = document && id;
    this.draft = document && unfolded(document);
    this.selected = this.draft?.steps[index];
    writeStored("sessionStorage", EDITING_KEY, this.id);
    this.changes.emit();
  }
}

export const editing = new Editing();
