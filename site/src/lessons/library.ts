/** The user's own lessons, which this browser keeps. One may still be without steps. */

import { Signal } from "../app/signal";
import { readStored, storedKeys, writeStored } from "../app/storage";
import type { LessonDocument } from "./document";

/** Each lesson has a key of its own, so that two open pages do not overwrite each other's. */
const PREFIX = "drfc-lesson-";

class Library {
  private readonly changes = new Signal();
  /** What the browser refused to keep. It lasts until the page closes. */
  private readonly unsaved = new Map<string, LessonDocument>();

  /** Hears of a lesson being saved or removed, in another page too. */
  readonly subscribe = this.changes.subscribe;

  constructor() {
    addEventListener("storage", () => this.changes.emit());
    addEventListener("beforeunload", (event) => this.unsaved.size > 0 && event.preventDefault());
  }

  /** Newest first. */
  all(): [id: string, document: LessonDocument][] {
    const keys = storedKeys("localStorage").filter((key) => key.startsWith(PREFIX));
    const ids = new Set([...keys.map((key) => key.slice(PREFIX.length)), ...this.unsaved.keys()]);
    return [...ids]
      .sort()
      .reverse()
      .flatMap((id) => {
        const document = this.get(id);
        return document ? [[id, document]] : [];
      });
  }

  get(id: string): LessonDocument | undefined {
    if (this.unsaved.has(id)) return this.unsaved.get(id);
    try {
      const document = JSON.parse(readStored("localStorage", PREFIX + id) ?? "");
      return Array.isArray(document.steps) ? document : undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether a lesson's last change will outlive the page. */
  isSaved(id: string): boolean {
    return !this.unsaved.has(id);
  }

  add(document: LessonDocument): string {
    const id = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
    this.put(id, document);
    return id;
  }

  put(id: string, document: LessonDocument): void {
    if (writeStored("localStorage", PREFIX + id, JSON.stringify(document))) this.unsaved.delete(id);
    else this.unsaved.set(id, document);
    this.changes.emit();
  }

  remove(id: string): void {
    writeStored("localStorage", PREFIX + id, undefined);
    this.unsaved.delete(id);
    this.changes.emit();
  }
}

export const library = new Library();
