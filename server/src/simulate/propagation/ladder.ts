// The runs of one product, each with a tighter cut than the one before.
import type { Approximation } from '../../circuit/executor';
import type { Cost } from '../engine';
import { errorOf } from './estimate';
import type { Plan } from './plan';
import { type Failure, greatestCost, leastSeconds, propagate, type Run } from './run';

/** The runs of a plan that are known, by their cut. They save time, and change no result. */
export type Memo = Map<number, Run | Failure>;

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
  /** What its error counts for in the sum. */
  weight = 0;
  /** Of all runs, finished or not. */
  seconds = 0;
  error = errorOf([]);
  /** What kept the last run from finishing, if anything. */
  lacks?: keyof Cost;

  constructor(
    readonly plan: Plan,
    private readonly memo: Memo,
  ) {}

  get approximation(): Approximation {
    return { value: this.runs.at(-1)?.value ?? 0, error: this.error };
  }

  get isOpen(): boolean {
    return this.error > 0 && !this.lacks && this.runs.at(-1)?.cut !== EXACT_CUT;
  }

  /** The factor by which the cost has lately grown with each halving of the cut. */
  get growth(): number {
    if (this.runs.length < 2) return 2;
    const [before, last] = this.runs.slice(-2);
    return Math.max(1.1, (last.seconds / before.seconds) ** (1 / Math.log2(before.cut / last.cut)));
  }

  get lastSeconds(): number {
    return this.runs.at(-1)?.seconds ?? leastSeconds(this.plan);
  }

  /** Tries to drop nothing. The ladder stays open if that takes too much. */
  tryExactly(limit: Cost, report: (seconds: number) => void): void {
    this.run(EXACT_CUT, limit, report);
  }

  /** Takes the next run, or closes the ladder if none fits. The error need fall only by `shrink`. */
  tighten(shrink: number, limit: Cost, report: (seconds: number) => void): void {
    const last = this.runs.at(-1);
    if (!last) {
      this.lacks = this.run(FIRST_CUT, limit, report);
      return;
    }
    const greatest = greatestCost(this.plan);
    const affordable = Math.min(limit.seconds, 2 * GROWTH * last.seconds);
    if (greatest.seconds <= affordable && greatest.bytes <= limit.bytes) {
      this.lacks = this.run(EXACT_CUT, limit, report);
      return;
    }
    // A run that is given up is wasted, so one near a limit leaves a margin.
    const room = 0.8 * Math.min(limit.seconds / last.seconds, limit.bytes / last.bytes);
    const halvingsFor = (factor: number) =>
      Math.floor((2 * Math.log(factor)) / Math.log(this.growth)) / 2;
    const enough = Math.ceil((2 * Math.log2(shrink)) / ERROR_EXPONENT) / 2;
    const wanted = Math.max(FEWEST_HALVINGS, Math.min(MOST_HALVINGS, halvingsFor(GROWTH), enough));
    const halvings = Math.min(wanted, halvingsFor(room));
    if (halvings >= FEWEST_HALVINGS) {
      this.lacks = this.run(Math.max(EXACT_CUT, last.cut * 2 ** -halvings), limit, report);
    } else {
      this.lacks = limit.seconds / last.seconds < limit.bytes / last.bytes ? 'seconds' : 'bytes';
    }
  }

  private run(cut: number, limit: Cost, report: (seconds: number) => void): keyof Cost | undefined {
    let result = this.memo.get(cut);
    if (
      !result ||
      ('lacks' in result && result.lacks === 'seconds' && result.seconds < limit.seconds)
    ) {
      result = propagate(this.plan, cut, limit, report);
      this.memo.set(cut, result);
    }
    this.seconds += Math.min(result.seconds, limit.seconds);
    if (result.seconds > limit.seconds) return 'seconds';
    if ('lacks' in result) return result.lacks;
    this.runs.push(result);
    this.error = errorOf(this.runs);
    return undefined;
  }
}
