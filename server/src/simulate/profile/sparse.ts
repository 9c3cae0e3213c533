// Tightens the cut of the sparse pass as far as the budget allows, and judges the result's error
// by how much it still moves (Begušić et al., arXiv:2308.05077).
import type { Approximation } from '../../circuit/executor';
import type { Cost } from '../engine';
import type { Pulse } from '../progress';
import { type Cone, isWide } from './cone';
import type { Actions } from './environment';
import { type Pass, type SparseCircuit, sparseCircuit, sparsePass } from './sparsePass';
import { CHANGE, IDEAL, stringCount } from './strings';

export interface SparseProfile {
  readonly shares: Float64Array;
  /** An estimate of the sum of the sizes of the shares' errors. 0 where nothing was dropped. */
  readonly error: number;
  readonly ideal: Approximation;
  readonly bias: Approximation;
}

/** For one string that crosses one block. The time covers the looser passes too. */
const SECONDS_PER_WORK = 6e-7;
const BYTES_PER_WORK = 40;

/** The images of a block take this long to find, and so much room. */
const BLOCK_COST: Cost = { seconds: 4e-4, bytes: 20_000 };

/** A pass of this much work that has lost so much will not be saved by the rest. */
const TELLING_WORK = 2 ** 18;
const HOPELESS_LOSS = 0.65;

/** After a pass of more work, an error below this part of the shares' sizes is enough. */
const QUICK_WORK = 2 ** 16;
const ENOUGH = 0.02;

const FIRST_CUT = 2 ** -6;
const LAST_CUT = 2 ** -46;

/** Only rounding was dropped. */
const NO_LOSS = 1e-24;

/** So little was dropped that no shown digit would change. */
const SLIGHT_LOSS = 1e-12;

/** With more dropped, passes that agree prove nothing. */
const MOST_LOSS = 0.25;

/** Against exact shares of Ising chains, the error has been up to 1.8 times the largest move. */
const SAFETY = 2;

/** With an error above this part of their sizes, shares rank nothing, unless all are negligible. */
const MOST_ERROR = 0.5;
const NEGLIGIBLE = 1e-5;

/** Undefined where the observable spreads over too many strings for a result worth having. */
export function sparseProfile(
  cone: Cone,
  gates: number,
  actions: Actions,
  budget: Cost,
  pulse: Pulse,
): SparseProfile | undefined {
  const { blocks, terms } = cone;
  const mostWork = Math.min(
    (budget.seconds - blocks.length * BLOCK_COST.seconds) / SECONDS_PER_WORK,
    (budget.bytes - blocks.length * BLOCK_COST.bytes) / BYTES_PER_WORK,
  );
  if (blocks.some(isWide) || stringCount(terms) * (blocks.length + 1) > mostWork) return undefined;
  const circuit = sparseCircuit(cone, gates, actions, () => pulse(0));
  const passes: Pass[] = [];
  for (let cut = FIRST_CUT; cut >= LAST_CUT;) {
    const pass = sparsePass(circuit, cut, mostWork, (work) => pulse(work / mostWork));
    if (!pass) break;
    if (pass.work > TELLING_WORK && pass.lost > HOPELESS_LOSS) return undefined;
    const growth = pass.work / (passes.at(-1)?.work ?? pass.work);
    // Passes that keep much the same strings agree whatever the error, so only one of them counts.
    const isAlike = passes.length > 0 && pass.lost > 0.7 * passes.at(-1)!.lost && growth < 1.2;
    if (isAlike) passes.pop();
    passes.push(pass);
    const isOutOfRoom = pass.work * Math.min(growth, 2) > mostWork;
    if (pass.lost < SLIGHT_LOSS || isOutOfRoom) break;
    const found = pass.work > QUICK_WORK && verdictOn(passes, circuit);
    if (found && found.error < ENOUGH * distance(found.shares)) break;
    cut /= isAlike ? 8 : 2;
  }
  return verdictOn(passes, circuit);
}

function verdictOn(passes: readonly Pass[], { scales }: SparseCircuit): SparseProfile | undefined {
  const last = passes.at(-1);
  if (!last) return undefined;
  const isSlight = last.lost < SLIGHT_LOSS;
  if (!isSlight && (last.lost > MOST_LOSS || passes.length < 3)) return undefined;
  const errorOf = (kind: number, valuesOf: (pass: Pass) => Float64Array): number => {
    const { lost } = last;
    const values = valuesOf(last);
    if (lost < NO_LOSS) return 0;
    const moves = isSlight
      ? [(distance(values) + scales[kind]) * Math.sqrt(lost)]
      : passes.slice(-3, -1).map((pass) => distance(values, valuesOf(pass)));
    // Values that are zero in every pass are not exact for that.
    return SAFETY * Math.max(...moves, distance(values) * lost, scales[kind] * lost ** 2);
  };
  const approximate = (kind: number, valueOf: (pass: Pass) => number): Approximation => ({
    value: valueOf(last),
    error: errorOf(kind, (pass) => Float64Array.of(valueOf(pass))),
  });
  const error = errorOf(CHANGE, ({ shares }) => shares);
  if (error > Math.max(MOST_ERROR * distance(last.shares), NEGLIGIBLE * scales[CHANGE])) {
    return undefined;
  }
  return {
    shares: last.shares,
    error,
    ideal: approximate(IDEAL, ({ ideal }) => ideal),
    bias: approximate(CHANGE, ({ ideal, noisy }) => noisy - ideal),
  };
}

function distance(values: Float64Array, others?: Float64Array): number {
  return values.reduce((sum, value, index) => sum + Math.abs(value - (others?.[index] ?? 0)), 0);
}
