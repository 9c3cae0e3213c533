// Foretells the cost and the error of the work from short runs on a sample of it.
import type { Circuit } from '../../circuit/circuit';
import type { Term } from '../../circuit/observable';
import { minimumBy, sum } from '../../numerics/vector';
import type { Aim } from './approximator';
import { extend, type Forecast, together } from './forecast';
import type { Planner } from './planner';
import { isCheap, refine, trialLimit } from './refine';

const PILOT_SECONDS = 0.18;
const MOST_CIRCUITS = 3;
const MOST_TERMS = 8;
/** Beyond the shortest circuit, the sample holds no more operations than this. */
const MOST_OPERATIONS = 20_000;
/** With an error of this share of the terms' weight, other circuits would tell nothing more. */
const HOPELESS = 0.3;
/** Seconds to fuse an operation, to pass it for one product, and to order and write a step. */
const PLANNING = { operation: 1e-5, pass: 1e-7, step: 4e-6 };

/** The cost of all circuits, and the largest error of any. `allowed` is the seconds for all. */
export function forecast(
  planner: Planner,
  circuits: readonly Circuit[],
  aim: Aim,
  allowed: number,
  pulse: () => void,
): Forecast {
  const bySize = circuits.toSorted((a, b) => a.operations.length - b.operations.length);
  const sample = spreadOver(bySize, MOST_CIRCUITS);
  const parts: Part[] = [];
  let operations = 0;
  for (const circuit of sample) {
    operations += circuit.operations.length;
    if (parts.length > 0 && operations > MOST_OPERATIONS) break;
    parts.push(forecastOne(planner, circuit, aim, PILOT_SECONDS / sample.length, pulse));
    if (parts[parts.length - 1].error > HOPELESS * weightOf(aim.terms)) break;
  }
  const { seconds, bytes } = together(parts);
  const perPart = circuits.length / Math.max(1, parts.length);
  const planning =
    sum(circuits.map((circuit) => circuit.operations.length)) *
      (PLANNING.operation + aim.terms.length * PLANNING.pass) +
    perPart * sum(parts.map((part) => part.planning));
  const whole = planning + perPart * seconds;
  const error = Math.max(0, ...parts.map((part) => part.error));
  // Runs that truncate can be cut short to fit the budget. Exact ones and the planning cannot.
  return {
    seconds: error === 0 ? whole : Math.max(planning, Math.min(allowed, whole)),
    bytes,
    error,
  };
}

interface Part extends Forecast {
  /** The seconds for ordering and writing its steps, which are not in `seconds`. */
  readonly planning: number;
}

function forecastOne(
  planner: Planner,
  circuit: Circuit,
  { terms, tolerance, budget }: Aim,
  seconds: number,
  pulse: () => void,
): Part {
  const ladders = [...new Set(planner.laddersOf(circuit, sampleOf(terms), pulse))];
  // Each ladder stands for this many.
  const share = Math.max(1, terms.length / MOST_TERMS);
  const count = Math.round(share * ladders.length);
  for (const ladder of ladders) {
    ladder.tryExactly(trialLimit(ladder, count, budget), pulse);
  }
  const cheap = ladders.filter((ladder) => ladder.isOpen && isCheap(ladder, count, budget));
  const others = ladders.filter((ladder) => !cheap.includes(ladder));
  const spent = sum(others.map((ladder) => ladder.seconds));
  const left = budget.seconds / share;
  refine(others, tolerance, { ...budget, seconds: Math.min(left, spent + seconds) }, pulse);

  const exact = together(cheap.map(({ greatest }) => ({ ...greatest, error: 0 })));
  const rest = extend(others, tolerance, { ...budget, seconds: left - exact.seconds });
  const all = together([exact, rest]);
  const steps = sum(ladders.map(({ plan }) => plan.steps.length));
  return { ...all, seconds: share * all.seconds, planning: share * steps * PLANNING.step };
}

/** The heaviest of each of a few groups of terms, with the weight of its whole group. */
function sampleOf(terms: readonly Term[]): readonly Term[] {
  if (terms.length <= MOST_TERMS) return terms;
  const byLength = terms.toSorted((a, b) => a.product.length - b.product.length);
  const edge = (index: number) => Math.round((index * terms.length) / MOST_TERMS);
  return Array.from({ length: MOST_TERMS }, (_, index) => {
    const group = byLength.slice(edge(index), edge(index + 1));
    const { product } = minimumBy(group, ({ coefficient }) => -Math.abs(coefficient));
    return { coefficient: weightOf(group), product };
  });
}

function weightOf(terms: readonly Term[]): number {
  return sum(terms.map(({ coefficient }) => Math.abs(coefficient)));
}

/** With the first and the last. */
function spreadOver<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const stride = (items.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * stride)]);
}
