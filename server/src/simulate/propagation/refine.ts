// Shares a circuit's budget among the products that are read from it.
import { sum } from '../../numerics/vector';
import type { Cost } from '../engine';
import type { Ladder } from './ladder';
import { leastSeconds } from './run';

/** Work that nobody notices. It is spent on dropping nothing, and then on dropping less. */
const FREE_SECONDS = 0.02;
/** Nothing is dropped where that surely takes no more than this, for a product or a circuit. */
const EXACT_SECONDS = { product: 0.1, circuit: 1 };

/** Whether the ladder, as one of `count`, drops nothing whatever the tolerance. */
export function isCheap({ greatest }: Ladder, count: number, budget: Cost): boolean {
  const allowed = Math.max(EXACT_SECONDS.product, EXACT_SECONDS.circuit / count);
  return (
    greatest.seconds <= Math.min(allowed, budget.seconds / count / 2) &&
    greatest.bytes <= budget.bytes
  );
}

/** What a try at dropping nothing may take, for a ladder that is one of `count`. */
export function trialLimit({ plan }: Ladder, count: number, budget: Cost): Cost {
  const seconds = FREE_SECONDS / count + 2 * leastSeconds(plan);
  return { ...budget, seconds: Math.min(seconds, budget.seconds / count / 4) };
}

/**
 * Tightens the cuts until the weighted sum of the errors is within the tolerance, or the budget is
 * spent. `report` is given the seconds so far.
 */
export function refine(
  ladders: readonly Ladder[],
  tolerance: number,
  budget: Cost,
  report: (seconds: number) => void,
): void {
  let spent = sum(ladders.map(({ seconds }) => seconds));
  const free = spent + FREE_SECONDS;
  const excess = () => sum(ladders.map(({ weight, error }) => weight * error)) - tolerance;
  const promise = (ladder: Ladder) => (ladder.weight * ladder.error) / ladder.lastSeconds;
  for (let over = excess(); over > 0 || spent < free; over = excess()) {
    const open = ladders.filter(({ isOpen }) => isOpen);
    if (open.length === 0) return;
    const best = open.reduce((most, ladder) => Math.max(most, promise(ladder)), 0);
    for (const ladder of open.filter((each) => promise(each) >= best / 4)) {
      if (over <= 0 && spent >= free) break;
      const { seconds, error } = ladder;
      const limit = { ...budget, seconds: Math.max(0, budget.seconds - spent) };
      const shrink = spent < free ? Infinity : 1 + over / tolerance;
      ladder.tighten(shrink, limit, (more) => report(spent + more));
      spent += ladder.seconds - seconds;
      over += ladder.weight * (ladder.error - error);
      report(spent);
    }
  }
}
