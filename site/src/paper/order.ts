/** The order in which claims run, so that the overview says as much as it can as soon as it can. */

import type { ListedClaim, Result } from "./types";

/** Claims above this effort take seconds each. */
const heavy = 3e7;

/** A claim on MovieLens has next to nothing to do until the file is given, and is then wanted. */
const trifle = 1e6;

/**
 * Takes the next claim out of the queue. Those of the chosen topic go first, and the light before the
 * heavy. The heavy go to the topic with the fewest verdicts.
 */
export function takeNext(
  queue: ListedClaim[],
  done: readonly Result[],
  chosenTopic: string | undefined,
): ListedClaim | undefined {
  const rank = ({ topic, recipes, effort }: ListedClaim) => {
    const work = recipes.length > 0 ? trifle : effort;
    const known = done.filter((result) => result.topic === topic).length;
    return { aside: Number(topic !== chosenTopic), turn: work < heavy ? 0 : 1 + known, work };
  };
  queue.sort((first, second) => {
    const [a, b] = [rank(first), rank(second)];
    return a.aside - b.aside || a.turn - b.turn || a.work - b.work;
  });
  return queue.shift();
}
