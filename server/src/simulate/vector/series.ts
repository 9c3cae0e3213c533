// Turns the tasks of one circuit into series of trajectories.
import { NoisefoldError } from '../../circuit/errors';
import { binomial } from '../../numerics/multinomial';
import { deriveSeed, type Random, seededRandom } from '../../numerics/random';
import { sum } from '../../numerics/vector';
import type { Series } from './batch';
import { chancesOf, divide, type Effort, trajectoriesFor } from './effort';
import type { Plan } from './plan';

/** A series with the tasks whose values get its mean, times a weight. */
export interface ValueSeries extends Series {
  readonly tasks: readonly number[];
  readonly weight: number;
}

export interface ShotSeries extends Series {
  readonly draws: readonly (Wanted & { readonly shift: number })[];
}

/** The shots of one setting of one task. */
export interface Wanted {
  readonly task: number;
  readonly setting: number;
  readonly basis: number;
  readonly shots: number;
}

export function valueSeries(
  plan: Plan,
  tasks: readonly number[],
  effort: Effort,
  seed: number,
): ValueSeries[] {
  const chances = chancesOf(plan);
  const sharers = Math.min(tasks.length, effort.replicas ?? 1);
  const { clean, faulty } = divide(plan, trajectoriesFor(plan, effort) / sharers);
  const series = tasks.flatMap((task) => {
    const random = seededRandom(deriveSeed(seed, task));
    const common = { tasks: [task], draws: [] };
    return [
      { ...common, ...seriesOf(faulty, random(), random), weight: chances.faulty },
      { ...common, ...seriesOf(clean, 'none', random), weight: chances.clean },
    ];
  });
  const alike = {
    count: 1,
    seed,
    faults: 'none',
    draws: [],
    tasks,
    weight: chances.clean,
  } as const;
  return inOrder<ValueSeries>(clean === 0 && chances.clean > 0 ? [...series, alike] : series);
}

/** Each shot has a fault with the exact chance, so the strata need no weights. */
export function shotSeries(
  plan: Plan,
  tasks: readonly (readonly Wanted[])[],
  effort: Effort,
  seed: number,
): ShotSeries[] {
  const chance = chancesOf(plan).faulty;
  const series: ShotSeries[] = [];
  const alike: Wanted[] = [];
  for (const wanted of tasks) {
    if (wanted.length === 0) continue;
    const random = seededRandom(deriveSeed(seed, wanted[0].task));
    const faulty = wanted.map((each) => ({
      ...each,
      shots: binomial(shotsOf(each), chance, random),
    }));
    const clean = wanted.map((each, i) => ({ ...each, shots: each.shots - faulty[i].shots }));
    const share = sum(wanted.map(({ shots }) => shots)) / effort.shots;
    const counts = divide(plan, share * trajectoriesFor(plan, effort));
    const add = (draws: Wanted[], count: number, hasFaults: boolean): void => {
      if (effort.replicas) series.push(dealt(draws, count, hasFaults ? random() : 'none', random));
      else {
        const faults = hasFaults ? 'independent' : 'none';
        for (const draw of draws) series.push(dealt([draw], draw.shots, faults, random));
      }
    };
    add(faulty, counts.faulty, true);
    if (plan.collapses > 0) add(clean, counts.clean, false);
    else for (const draw of clean) alike.push(draw);
  }
  const first = tasks.find((wanted) => wanted.length > 0)?.[0].task ?? 0;
  series.push(dealt(alike, 1, 'none', seededRandom(deriveSeed(seed, first, 1))));
  return inOrder(series);
}

function shotsOf({ shots }: Wanted): number {
  if (Number.isSafeInteger(shots) && shots >= 0) return shots;
  throw new NoisefoldError('bad-option', `A setting takes a whole number of shots, not ${shots}.`);
}

function dealt(
  wanted: readonly Wanted[],
  most: number,
  faults: Series['faults'],
  random: Random,
): ShotSeries {
  const needed = wanted.filter(({ shots }) => shots > 0).sort((a, b) => a.basis - b.basis);
  // More trajectories than a setting has shots would leave some of them unread.
  const count = Math.min(
    most,
    needed.reduce((largest, { shots }) => Math.max(largest, shots), 0),
  );
  const draws = needed.map((draw) => ({ ...draw, shift: Math.floor(random() * count) }));
  return { ...seriesOf(count, faults, random), draws };
}

function seriesOf(count: number, faults: Series['faults'], random: Random) {
  return { count, faults, seed: Math.floor(random() * 2 ** 52) };
}

/** Jobs then meet their first faults in about ascending order. */
function inOrder<Kind extends Series>(series: readonly Kind[]): Kind[] {
  const rank = ({ faults }: Series): number => (typeof faults === 'number' ? faults : 1);
  return series.filter(({ count }) => count > 0).sort((a, b) => rank(a) - rank(b));
}
