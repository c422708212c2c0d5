/** Holds MovieLens-1M for the Paper tab, whose code may not have been loaded when it is given. */

import { Signal } from "../app/signal";

let waiting: readonly File[] | undefined;
const offers = new Signal<[]>();

export const onOffer = offers.subscribe;

/** Gives the Paper tab the files of MovieLens-1M. It reads them once it is showing. */
export function offerMovieLens(files: readonly File[]): void {
  waiting = files;
  offers.emit();
}

/** Returns the files that were offered since the last call, if any. */
export function takeOffer(): readonly File[] | undefined {
  const files = waiting;
  waiting = undefined;
  return files;
}
