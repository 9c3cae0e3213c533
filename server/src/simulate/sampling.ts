import { NoisefoldError } from '../circuit/errors';
import type { Counts, Setting } from '../circuit/executor';
import { binomial, multinomial } from '../numerics/multinomial';
import type { Random } from '../numerics/random';
import { forEachStretch } from '../numerics/subsetSums';
import type { WireSetting } from './steps/reading';

/** The chances of the outcomes of a setting's probes. */
export interface Distribution extends Pick<WireSetting, 'places'> {
  /** A probe's place is the bit of an index that gives its outcome. */
  readonly probabilities: Float64Array;
}

const MOST_OUTCOMES = 2 ** 20;

/** Shots are shared out among groups of this many outcomes first. Most of a long list get none. */
const GROUP_SIZE = 2 ** 13;

/** For probes along Z, the chance of each outcome. Bit i of an index is the outcome of probe i. */
export function listOutcomes(
  { probabilities, places }: Distribution,
  onWork: () => void,
): Float64Array {
  const strides = new Array<number>(Math.log2(probabilities.length)).fill(0);
  places.forEach((place, probe) => {
    if (place >= 0) strides[place] += 2 ** probe;
  });
  const listed = new Float64Array(2 ** places.length);
  forEachStretch(strides, (first, base, offsets) => {
    onWork();
    for (let i = 0; i < offsets.length; i++) listed[base + offsets[i]] = probabilities[first + i];
  });
  return listed;
}

export function sampleCounts(
  distribution: Distribution,
  setting: Setting,
  random: Random,
  onWork: () => void,
): Counts {
  const { probes, shots } = setting;
  if (!Number.isSafeInteger(shots) || shots < 0) {
    throw new NoisefoldError('bad-option', `Shots must be a whole number, but ${shots} was given.`);
  }
  const { probabilities, places } = distribution;
  const counts = new Map<string, number>();

  const record = (outcome: number, count: number, suffix: string): void => {
    let key = suffix;
    for (let i = key.length; i < probes.length && count > 0; i++) {
      if (places[i] < 0 && probes[i].axis !== 'Z') {
        const ones = binomial(count, 0.5, random);
        record(outcome, ones, `1${key}`);
        count -= ones;
      }
      key = (places[i] >= 0 && (outcome >> places[i]) & 1 ? '1' : '0') + key;
    }
    if (count > 0) counts.set(key, count);
    if (counts.size > MOST_OUTCOMES) {
      throw new NoisefoldError(
        'too-wide',
        `Measuring ${probes.length} qubits and bits gives over a million different outcomes. Use fewer shots, or an observable on fewer of them.`,
      );
    }
  };

  const groups = Array.from({ length: Math.ceil(probabilities.length / GROUP_SIZE) }, (_, group) =>
    probabilities.subarray(group * GROUP_SIZE, (group + 1) * GROUP_SIZE),
  );
  const totals = groups.map((group) => {
    onWork();
    return group.reduce((sum, chance) => sum + chance, 0);
  });
  multinomial(shots, totals, random).forEach((share, group) => {
    onWork();
    if (share === 0) return;
    multinomial(share, groups[group], random).forEach((count, outcome) =>
      record(group * GROUP_SIZE + outcome, count, ''),
    );
  });
  return counts;
}
