// Draws shots from the state at the end of a trajectory, without listing its outcomes.
import { NoisefoldError } from '../../circuit/errors';
import type { Probe } from '../../circuit/executor';
import type { Axis } from '../../circuit/observable';
import { binomial, multinomial } from '../../numerics/multinomial';
import type { Random } from '../../numerics/random';
import { isRecord } from '../steps/steps';
import { type Entries, type Factor, fuse } from './factors';
import type { Plan } from './plan';
import type { StateVector } from './state';
import { updateOf } from './updates';
import { recorded, type Records } from './walk';

export interface Basis {
  /** By position. */
  readonly axes: ReadonlyMap<number, Axis>;
  /** For each probe: a position, a record, or what a classical wire gives along its axis. */
  readonly digits: readonly (number | 'zero' | 'coin')[];
}

/** Shots per outcome, as in `Counts`. */
export type Tally = Map<string, number>;

const MOST_OUTCOMES = 2 ** 20;

const HALF = Math.SQRT1_2;
const HADAMARD = [HALF, 0, HALF, 0, HALF, 0, -HALF, 0];

/** What turns an axis to Z, and what turns it back. */
const TURNS: Readonly<Record<'X' | 'Y', readonly [Entries, Entries]>> = {
  X: [HADAMARD, HADAMARD],
  Y: [
    [HALF, 0, 0, -HALF, HALF, 0, 0, HALF],
    [HALF, 0, HALF, 0, 0, HALF, 0, -HALF],
  ],
};

export function basisIn({ sources, positionOf }: Plan, probes: readonly Probe[]): Basis {
  const axes = new Map<number, Axis>();
  const digits = probes.map(({ qubit, axis }) => {
    const source = sources.get(qubit);
    if (source === undefined || isRecord(source)) return axis === 'Z' ? (source ?? 'zero') : 'coin';
    axes.set(positionOf.get(source)!, axis);
    return positionOf.get(source)!;
  });
  return { axes, digits };
}

/** Turns the basis's axes to Z. `turned` has the axis that lies there already, and is updated. */
export function turnTo(state: StateVector, { axes }: Basis, turned: Map<number, Axis>): void {
  for (const [position, axis] of axes) {
    const old = turned.get(position) ?? 'Z';
    if (old === axis) continue;
    const qubits = [position];
    const factors: Factor[] = [];
    if (old !== 'Z') factors.push({ entries: TURNS[old][1], qubits });
    if (axis !== 'Z') factors.push({ entries: TURNS[axis][0], qubits });
    state.apply(updateOf(fuse(factors, qubits), qubits));
    turned.set(position, axis);
  }
}

export interface Source {
  readonly amplitudes: Float64Array;
  /** As `StateVector.weights` gives them. */
  readonly weights: readonly number[];
  readonly records: Records;
  readonly random: Random;
  readonly onWork: () => void;
}

/** Adds shots of a state that has been turned to the basis. */
export function drawShots(source: Source, basis: Basis, shots: number, tally: Tally): void {
  const { amplitudes, weights, records, random, onWork } = source;
  const { axes, digits } = basis;
  const mask = [...axes.keys()].reduce((all, position) => all | (1 << position), 0);
  const size = amplitudes.length / 2 / weights.length;

  function spell(index: number, shots: number, suffix: string): void {
    let [key, count] = [suffix, shots];
    for (let i = key.length; i < digits.length && count > 0; i++) {
      const digit = digits[i];
      if (digit === 'coin') {
        const ones = binomial(count, 0.5, random);
        spell(index, ones, `1${key}`);
        count -= ones;
      }
      if (typeof digit === 'string') key = `0${key}`;
      else key = (isRecord(digit) ? recorded(records, digit) : (index >> digit) & 1) + key;
    }
    if (count > 0) addShots(tally, key, count);
    if (tally.size % 256 === 0) onWork();
  }

  multinomial(shots, weights, random).forEach((share, stretch) => {
    if (share === 0) return;
    onWork();
    const own = amplitudes.subarray(2 * stretch * size, 2 * (stretch + 1) * size);
    const counts = new Map<number, number>();
    const add = (offset: number, count: number): void => {
      const index = (stretch * size + offset) & mask;
      if (count > 0) counts.set(index, (counts.get(index) ?? 0) + count);
    };
    if (share < size) drawFew(own, weights[stretch], share, random, (offset) => add(offset, 1));
    else multinomial(share, chancesOf(own), random).forEach((count, at) => add(at, count));
    for (const [index, count] of counts) spell(index, count, '');
  });
}

export function addShots(tally: Tally, outcome: string, count: number): void {
  tally.set(outcome, (tally.get(outcome) ?? 0) + count);
  if (tally.size <= MOST_OUTCOMES) return;
  throw new NoisefoldError(
    'too-wide',
    `The shots of ${outcome.length} qubits and bits give over a million different outcomes. ` +
      'Take fewer shots, or read fewer of them.',
  );
}

function chancesOf(amplitudes: Float64Array): Float64Array {
  return new Float64Array(amplitudes.length / 2).map(
    (_, index) => amplitudes[2 * index] ** 2 + amplitudes[2 * index + 1] ** 2,
  );
}

/** Draws uniform numbers in ascending order, so that one scan of the amplitudes serves all. */
function drawFew(
  amplitudes: Float64Array,
  weight: number,
  shots: number,
  random: Random,
  onShot: (index: number) => void,
): void {
  let above = 1;
  let passed = 0;
  let next = 0;
  // Rounding may leave the last draw beyond the sum, and it must not fall on a chance of 0.
  let lastPossible = 0;
  for (let left = shots; left > 0; left--) {
    above *= (1 - random()) ** (1 / left);
    const goal = weight * (1 - above);
    for (; passed <= goal && next < amplitudes.length; next += 2) {
      const chance =
        amplitudes[next] * amplitudes[next] + amplitudes[next + 1] * amplitudes[next + 1];
      passed += chance;
      if (chance > 0) lastPossible = next;
    }
    onShot(lastPossible / 2);
  }
}
