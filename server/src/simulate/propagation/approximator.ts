import type { Approximation, Approximator } from '../../circuit/executor';
import { productRange, type Product, type Term } from '../../circuit/observable';
import type { Cost } from '../engine';
import { pulseFor } from '../progress';
import type { Planner } from './planner';
import { isCheap, refine, trialLimit } from './refine';

/** What holds for each circuit. */
export interface Aim {
  /** They tell what each product's error counts for. */
  readonly terms: readonly Term[];
  readonly tolerance: number;
  readonly budget: Cost;
}

/** `expectedSeconds`, for one circuit, serves only to tell the progress. */
export function createApproximator(
  planner: Planner,
  { terms, tolerance, budget }: Aim,
  expectedSeconds: number,
): Approximator {
  const weights = new Map<string, number>();
  let heaviest = terms.length === 0 ? 1 : 0;
  for (const { coefficient, product } of terms) {
    const key = keyOf(product);
    weights.set(key, (weights.get(key) ?? 0) + Math.abs(coefficient));
    heaviest = Math.max(heaviest, Math.abs(coefficient));
  }
  const weighed = (product: Product): Term => ({
    coefficient: weights.get(keyOf(product)) ?? heaviest,
    product,
  });

  return {
    async approximate(tasks, monitor) {
      const pulse = pulseFor(monitor);
      const results = tasks.map(({ circuit, products }, task) => {
        const report = (seconds: number) =>
          pulse((task + seconds / (seconds + expectedSeconds / 2)) / tasks.length);
        const all = planner.laddersOf(circuit, products.map(weighed), () => report(0));
        const ladders = [...new Set(all)];
        let spent = 0;
        for (const ladder of ladders) {
          const tell = (more: number) => report(spent + more);
          ladder.tryExactly(trialLimit(ladder, ladders.length, budget), tell);
          if (ladder.isOpen && isCheap(ladder, ladders.length, budget)) {
            ladder.finish({ ...budget, seconds: Infinity }, tell);
          }
          spent += ladder.seconds;
          report(spent);
        }
        refine(ladders, tolerance, budget, report);
        const values = all.map(({ approximation }, index) =>
          inRange(approximation, products[index]),
        );
        monitor?.approximated?.(task, values);
        return values;
      });
      monitor?.progress(1);
      return Promise.resolve(results);
    },
  };
}

function inRange({ value, error }: Approximation, product: Product): Approximation {
  const [low, high] = productRange(product);
  const inside = Math.min(high, Math.max(low, value));
  return { value: inside, error: Math.min(error, Math.max(high - inside, inside - low)) };
}

function keyOf(product: Product): string {
  return product.map(({ qubit, operator }) => `${operator}:${qubit}`).join();
}
