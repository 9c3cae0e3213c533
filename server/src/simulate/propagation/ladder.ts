// The runs of one product, each with a tighter cut than the one before.
import type { Approximation } from '../../circuit/executor';
import type { Cost } from '../engine';
import { errorOf } from './estimate';
import type { Plan } from './plan';
import { type Failure, greatestCost, leastSeconds, propagate, type Run } from './run';

export interface Route {
  readonly plan: Plan;
  /** The runs that are known, by their cut. They save time, and change no result. */
  readonly memo: Map<number, Run | Failure>;
}

type Report = (seconds: number) => void;

/** Drops only what rounding leaves where terms cancel. */
const EXACT_CUT = 2 ** -52;
const FIRST_CUT = 2 ** -4;
/** How much more a run should cost than the one before. */
const GROWTH = 3;
/** The bounds on how often a cut is halved from one run to the next. */
const [FEWEST_HALVINGS, MOST_HALVINGS] = [0.5, 2];
/** The error tends to fall with at least this power of the cut. */
const ERROR_EXPONENT = 0.6;

export class Ladder {
  readonly runs: Run[] = [];
  /** About the most that `finish` can cost. */
  readonly greatest: Cost;
  /** What its error counts for in the sum. */
  weight = 0;
  /** Of all runs, finished or not. */
  seconds = 0;
  error = errorOf([]);
  /** Whether another run could lessen the error, and might fit. */
  isOpen = true;

  /** `sweep` is a cheaper way to the exact value, on which nothing may be dropped. */
  constructor(
    private readonly route: Route,
    private readonly sweep?: Route,
  ) {
    this.greatest = greatestCost((sweep ?? route).plan);
  }

  get plan(): Plan {
    return this.route.plan;
  }

  get approximation(): Approximation {
    return { value: this.runs.at(-1)?.value ?? 0, error: this.error };
  }

  get lastSeconds(): number {
    return this.runs.at(-1)?.seconds ?? leastSeconds(this.plan);
  }

  /** Often far fewer terms arise than could. The ladder stays open if there are too many. */
  tryExactly(limit: Cost, report: Report): void {
    this.run(this.route, EXACT_CUT, limit, report);
  }

  /** Drops nothing, by the way that is surest to fit. */
  finish(limit: Cost, report: Report): void {
    if (this.sweep) this.run(this.sweep, Number.MIN_VALUE, limit, report);
    else this.tryExactly(limit, report);
    this.isOpen = false;
  }

  /** Takes the next run, or closes the ladder if none fits. The error need fall only by `shrink`. */
  tighten(shrink: number, limit: Cost, report: Report): void {
    const { greatest, seconds: before } = this;
    const spare = limit.seconds - greatest.seconds;
    if (spare < 0 || greatest.bytes > limit.bytes) {
      if (!this.climb(shrink, limit, report)) this.isOpen = false;
      return;
    }
    // The exact value is within reach, so no run may cost more than it, or put it out of reach.
    const isNear = this.runs.length > 0 && greatest.seconds <= 2 * GROWTH * this.lastSeconds;
    const seconds = Math.min(spare, greatest.seconds);
    if (!isNear && this.climb(shrink, { ...limit, seconds }, report)) return;
    const spent = this.seconds - before;
    this.finish({ ...limit, seconds: limit.seconds - spent }, (more) => report(spent + more));
  }

  /** Whether a run with a tighter cut fitted. */
  private climb(shrink: number, limit: Cost, report: Report): boolean {
    const [last, before] = this.runs.toReversed();
    if (this.runs.length === 0) return this.run(this.route, FIRST_CUT, limit, report);
    const growth = this.runs.length < 2 ? 2 : growthBetween(before, last);
    const halvingsFor = (factor: number) =>
      Math.floor((2 * Math.log(factor)) / Math.log(growth)) / 2;
    const enough = Math.ceil((2 * Math.log2(shrink)) / ERROR_EXPONENT) / 2;
    const wanted = Math.max(FEWEST_HALVINGS, Math.min(MOST_HALVINGS, halvingsFor(GROWTH), enough));
    // A run that is given up is wasted, so one near a limit leaves a margin.
    const room = 0.8 * Math.min(limit.seconds / last.seconds, limit.bytes / last.bytes);
    const halvings = Math.min(wanted, halvingsFor(room));
    if (!(halvings >= FEWEST_HALVINGS)) return false;
    return this.run(this.route, Math.max(EXACT_CUT, last.cut * 2 ** -halvings), limit, report);
  }

  private run({ plan, memo }: Route, cut: number, limit: Cost, report: Report): boolean {
    let result = memo.get(cut);
    if (
      !result ||
      ('lacks' in result && result.lacks === 'seconds' && result.seconds < limit.seconds)
    ) {
      result = propagate(plan, cut, limit, report);
      memo.set(cut, result);
    }
    this.seconds += Math.min(result.seconds, limit.seconds);
    if ('lacks' in result || result.seconds > limit.seconds) return false;
    this.runs.push(result);
    this.error = errorOf(this.runs);
    this.isOpen = this.error > 0 && cut > EXACT_CUT;
    return true;
  }
}

/** The factor by which the cost grew with each halving of the cut. */
function growthBetween(looser: Run, tighter: Run): number {
  const halvings = Math.log2(looser.cut / tighter.cut);
  return Math.max(1.1, (tighter.seconds / looser.seconds) ** (1 / halvings));
}
