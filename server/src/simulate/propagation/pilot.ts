// Foretells the cost and the error of the work from short runs on a sample of it.
import type { Circuit } from '../../circuit/circuit';
import type { Term } from '../../circuit/observable';
import { sum } from '../../numerics/vector';
import type { Cost } from '../engine';
import type { Aim } from './approximator';
import type { Ladder } from './ladder';
import type { Planner } from './planner';
import { isCheap, refine, trialSeconds } from './refine';
import { greatestCost } from './run';

export interface Forecast extends Cost {
  readonly error: number;
}

const PILOT_SECONDS = 0.2;
const MOST_CIRCUITS = 3;
const MOST_TERMS = 6;
/** Seconds to fuse an operation, to pass it for one product, and to order and write a step. */
const PLANNING = { operation: 1e-5, pass: 1e-7, step: 4e-6 };

/** The cost of all circuits, and the largest error of any. */
export function forecast(
  planner: Planner,
  circuits: readonly Circuit[],
  aim: Aim,
  pulse: () => void,
): Forecast {
  const bySize = circuits.toSorted((a, b) => a.operations.length - b.operations.length);
  const sample = spreadOver(bySize, MOST_CIRCUITS);
  const each = sample.map((circuit) =>
    forecastOne(planner, circuit, aim, PILOT_SECONDS / sample.length, pulse),
  );
  return {
    seconds: (sum(each.map(({ seconds }) => seconds)) * circuits.length) / (sample.length || 1),
    bytes: Math.max(0, ...each.map(({ bytes }) => bytes)),
    error: Math.max(0, ...each.map(({ error }) => error)),
  };
}

function forecastOne(
  planner: Planner,
  circuit: Circuit,
  { terms, tolerance, budget }: Aim,
  seconds: number,
  pulse: () => void,
): Forecast {
  const ladders = [...new Set(planner.laddersOf(circuit, sampleOf(terms), pulse))];
  // Each ladder stands for this many.
  const share = Math.max(1, terms.length / MOST_TERMS);
  const count = Math.round(share * ladders.length);
  for (const ladder of ladders) {
    ladder.tryExactly({ ...budget, seconds: trialSeconds(ladder.plan, count) }, pulse);
  }
  const cheap = ladders.filter(({ isOpen, plan }) => isOpen && isCheap(plan, count, budget));
  const others = ladders.filter((ladder) => !cheap.includes(ladder));
  refine(others, tolerance, { ...budget, seconds }, pulse);

  const exact = cheap.map(({ plan }) => greatestCost(plan));
  const exactSeconds = sum(exact.map((cost) => cost.seconds));
  const rest = extend(others, tolerance, {
    ...budget,
    seconds: budget.seconds / share - exactSeconds,
  });
  const planning =
    circuit.operations.length * (PLANNING.operation + terms.length * PLANNING.pass) +
    share * PLANNING.step * sum(ladders.map(({ plan }) => plan.steps.length));
  return {
    seconds: Math.max(
      planning,
      Math.min(budget.seconds, planning + share * (exactSeconds + rest.seconds)),
    ),
    bytes: Math.max(rest.bytes, ...exact.map(({ bytes }) => bytes)),
    error: rest.error,
  };
}

/** Where the ladders would end if they went on as they began. */
function extend(ladders: readonly Ladder[], tolerance: number, budget: Cost): Forecast {
  let best = forecastAt(ladders, 1);
  for (let factor = 2; best.error > tolerance && factor < 2 ** 40; factor *= 2) {
    const next = forecastAt(ladders, factor);
    if (next.seconds > budget.seconds || next.bytes > budget.bytes) break;
    best = next;
  }
  return best;
}

function forecastAt(ladders: readonly Ladder[], factor: number): Forecast {
  const each = ladders.map(({ runs, seconds, error, weight, lastSeconds }) => {
    const bytes = runs.at(-1)?.bytes ?? 0;
    if (error === 0 || runs.length < 3) return { seconds, bytes, error: weight * error };
    const [first, , last] = runs.slice(-3);
    const slope =
      Math.log(first.droppedWeight / last.droppedWeight) / Math.log(last.seconds / first.seconds);
    return {
      seconds: seconds + 1.5 * (factor - 1) * lastSeconds,
      bytes: bytes * factor,
      error: weight * error * factor ** -(slope > 0 ? slope : 0),
    };
  });
  return {
    seconds: sum(each.map(({ seconds }) => seconds)),
    bytes: Math.max(0, ...each.map(({ bytes }) => bytes)),
    error: sum(each.map(({ error }) => error)),
  };
}

/** A few terms, each with the weight of those that it stands for. */
function sampleOf(terms: readonly Term[]): Term[] {
  const sample = spreadOver(terms, MOST_TERMS);
  if (sample.length === terms.length) return sample;
  const coefficient = sum(terms.map((term) => Math.abs(term.coefficient))) / sample.length;
  return sample.map(({ product }) => ({ coefficient, product }));
}

/** With the first and the last. */
function spreadOver<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const stride = (items.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * stride)]);
}
