/**
 * The current scenario and view settings, kept in step with the address so that Back undoes and a
 * reload keeps. Changes apply in the order asked for. One that is refused rejects, and changes
 * nothing.
 */

import { parseScenario, withParameter } from "../engine/calls";
import { notices } from "../ui/notice";
import * as address from "./address";
import { InputError } from "./errors";
import type { Parsed, Scenario, ScenarioSource } from "./scenario";
import { deferred, Signal } from "./signal";

/** View settings to change. Undefined removes one. */
export type ViewChange = Readonly<Record<string, string | number | undefined>>;

export interface Change {
  /** "open": a new scenario or link. "edit": the same, changed. "history": Back or Forward. */
  cause: "open" | "edit" | "history" | "view";
  scenarioChanged: boolean;
}

export interface EditOptions {
  /** Edits with the same key in quick succession, as from a slider, are one step for Back. */
  coalesce?: string;
  /** View settings to change in the same step. */
  view?: ViewChange;
}

/** The scenario and the settings that a link without a scenario of its own stands for. */
export interface LinkTarget {
  source: ScenarioSource;
  view: ViewChange;
}

type LinkResolver = (view: address.View) => Promise<LinkTarget>;

const coalesceMilliseconds = 1000;
const opening = "opening";

function merge(view: address.View, change: ViewChange = {}): address.View {
  const entries = Object.entries({ ...view, ...change }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}

function isLink(source: ScenarioSource): source is string {
  return typeof source === "string" && /^\s*(s=|[^{[]*#)/.test(source);
}

class Store {
  private parsed: Parsed | undefined;
  private settings = address.splitLink(address.readFragment()).view;
  private readonly changes = new Signal<[Change]>();
  private readonly liveViews: (() => ViewChange)[] = [];
  private readonly resolvers = new Map<string, LinkResolver>();
  private readonly first = deferred();
  private queue: Promise<unknown> = Promise.resolve();
  private lastEdit = { key: "", time: 0 };
  private following = 0;

  /** Resolves once there is a scenario. */
  readonly ready = this.first.promise;

  /** Hears of every change, the first scenario included. Returns the function that unsubscribes. */
  readonly subscribe = this.changes.subscribe;

  /** The scenario, or undefined before `ready`. Never modify it. */
  get current(): Parsed | undefined {
    return this.parsed;
  }

  /** A view setting from the fragment, such as "tab" or "t". It is a user's text: check it. */
  view(key: string): string | undefined {
    return Object.hasOwn(this.settings, key) ? this.settings[key] : undefined;
  }

  /** Changes view settings. With `push`, Back returns to the old ones. */
  setView(change: ViewChange, options: { push?: boolean } = {}): void {
    const view = merge(this.settings, change);
    if (JSON.stringify(view) === JSON.stringify(this.settings)) return;
    this.commit(this.parsed, view, "view", options.push ?? false);
  }

  /** Adds settings that change too often for setView, such as the round, to every link made. */
  addLiveView(read: () => ViewChange): void {
    this.liveViews.push(read);
  }

  /** Says what a link opens if it has the given setting, such as "lesson", and no scenario. */
  resolveLinks(key: string, resolver: LinkResolver): void {
    this.resolvers.set(key, resolver);
  }

  /** The fragment that reopens this view, with the given settings changed. */
  fragment(change: ViewChange = {}): string {
    const view = this.liveViews.reduce((all, read) => merge(all, read()), this.settings);
    return address.joinLink(this.packed(), merge(view, change));
  }

  /** The address that reopens this view, with the given settings changed. */
  link(change: ViewChange = {}): string {
    return address.pageAddress() + this.fragment(change);
  }

  /**
   * Opens a scenario. A link brings its own view settings, and a file starts with none. Anything
   * else keeps the present ones, apart from the round. `view` is applied on top.
   */
  open(source: ScenarioSource, view: ViewChange = {}): Promise<void> {
    return this.enqueue(async () => {
      const link = isLink(source) ? address.splitLink(source) : undefined;
      const viewOnly =
        link && !link.scenario && ["tab", "t", "lesson"].some((key) => key in link.view);
      const target = viewOnly ? await this.resolve(link.view) : { source, view: {} };
      const parsed = await parseScenario(target.source);
      const base =
        link || source instanceof Uint8Array
          ? merge(link?.view ?? {}, { embed: this.view("embed") })
          : merge(this.settings, { t: undefined });
      this.commit(parsed, merge(base, { ...target.view, ...view }), "open", true);
    });
  }

  /** Edits a copy of the full scenario, and opens the result. */
  edit(change: (draft: Scenario) => void, options: EditOptions = {}): Promise<void> {
    return this.revise(options, (current) => {
      const draft = structuredClone(current.scenario);
      change(draft);
      return parseScenario(draft);
    });
  }

  /** Sets one parameter, by a path such as "graph.p" or "methods.2.window". */
  set(path: string, value: unknown, options: EditOptions = {}): Promise<void> {
    return this.revise({ coalesce: path, ...options }, (current) =>
      withParameter(current.compact, path, value),
    );
  }

  /** Replaces the scenario with make(the current one), as an edit. */
  async revise(options: EditOptions, make: (current: Parsed) => Promise<Parsed>): Promise<void> {
    await this.ready;
    return this.enqueue(async () => {
      if (!this.parsed) return;
      const parsed = await make(this.parsed);
      const edit = { key: options.coalesce ?? "", time: performance.now() };
      const recent = edit.time - this.lastEdit.time < coalesceMilliseconds;
      const sameStep = edit.key !== "" && edit.key === this.lastEdit.key && recent;
      this.commit(parsed, merge(this.settings, options.view), "edit", !sameStep);
      this.lastEdit = edit;
    });
  }

  /** Opens what the address says, now and whenever it changes. */
  start(): void {
    address.onNavigate(() => this.follow());
    this.follow();
  }

  /** The scenario's part of the fragment. Until there is a scenario, the address's is kept. */
  private packed(): string {
    return this.parsed?.fragment ?? address.splitLink(address.readFragment()).scenario;
  }

  private follow(): void {
    const link = address.splitLink(address.readFragment());
    this.following++;
    this.enqueue(() => this.show(link.scenario, link.view))
      .catch((error: unknown) => notices.error(error, () => this.follow()))
      .finally(() => this.following--);
  }

  /** Shows an address. A bad one leaves the scenario as it was, or else the opening one. */
  private async show(packed: string, view: address.View): Promise<void> {
    const cause = this.parsed ? "history" : "open";
    try {
      const same = packed === this.parsed?.fragment;
      const target = packed ? { source: packed, view: {} } : await this.resolve(view);
      const parsed = same ? this.parsed : await parseScenario(target.source);
      this.adopt(parsed, merge(this.parsed ? view : this.settings, target.view), cause);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.parsed) address.replaceFragment(this.fragment());
      else this.adopt(await parseScenario(opening), merge(this.settings, { t: undefined }), cause);
      throw error;
    }
  }

  private async resolve(view: address.View): Promise<LinkTarget> {
    const [, resolver] = [...this.resolvers].find(([key]) => key in view) ?? [];
    return resolver?.(view) ?? { source: opening, view: {} };
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private commit(
    parsed: Parsed | undefined,
    view: address.View,
    cause: Change["cause"],
    push: boolean,
  ): void {
    const next = address.joinLink(parsed?.fragment ?? this.packed(), view);
    const moved = next !== address.joinLink(this.packed(), this.settings);
    // While Back or Forward is being followed, the history entry is not yet the one on show.
    const stale = this.following > 0 && this.parsed !== undefined;
    if (push && moved && !stale) address.pushFragment(this.fragment(), next);
    else if (!stale) address.replaceFragment(next);
    this.adopt(parsed, view, cause);
  }

  private adopt(parsed: Parsed | undefined, view: address.View, cause: Change["cause"]): void {
    const scenarioChanged = parsed?.fragment !== this.parsed?.fragment;
    if (scenarioChanged) this.parsed = parsed;
    this.settings = view;
    if (cause !== "view") {
      this.lastEdit = { key: "", time: 0 };
      notices.clearInputError();
    }
    if (parsed) this.first.resolve();
    this.changes.emit({ cause, scenarioChanged });
  }
}

export const store = new Store();
