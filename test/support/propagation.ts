import type { Circuit } from '../../server/src/circuit/circuit';
import { NoisefoldError } from '../../server/src/circuit/errors';
import type { Approximation } from '../../server/src/circuit/executor';
import type { Product } from '../../server/src/circuit/observable';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import type { EngineSettings, Work } from '../../server/src/simulate/engine';
import { propagationEngine } from '../../server/src/simulate/propagation/engine';
import { createPlanner } from '../../server/src/simulate/propagation/planner';

export type Choices = Partial<Pick<EngineSettings, 'tolerance' | 'budget'>>;

export function settingsFor(noise: string, choices: Choices = {}): EngineSettings {
  const budget = { seconds: 60, bytes: 2 ** 30 };
  return { noise: parseNoise(noise), seed: 1, tolerance: 1e-3, budget, ...choices };
}

/** Throws the refusal, if that is the answer. */
export function propagationOffer(work: Work, noise: string, choices?: Choices) {
  const offer = propagationEngine(work, settingsFor(noise, choices), () => {});
  if (offer instanceof NoisefoldError) throw offer;
  return offer;
}

/** The tolerance is for the plain sum of the products. */
export async function propagated(
  circuit: Circuit,
  noise: string,
  products: readonly Product[],
  choices?: Choices,
) {
  const terms = products.map((product) => ({ coefficient: 1, product }));
  const offer = propagationOffer({ circuits: [circuit], terms }, noise, choices);
  const [values] = await offer.start().approximate([{ circuit, products }]);
  return values;
}

/** What would be reported after each ever tighter cut, until the budget's seconds are spent. */
export function truncated(circuit: Circuit, noise: string, product: Product, seconds: number) {
  const planner = createPlanner(parseNoise(noise));
  const [ladder] = planner.laddersOf(circuit, [{ coefficient: 1, product }], () => {});
  const series: Approximation[] = [];
  while (ladder.isOpen) {
    ladder.tighten(Infinity, { seconds: seconds - ladder.seconds, bytes: 2 ** 30 }, () => {});
    if (ladder.runs.length > series.length) series.push(ladder.approximation);
  }
  return series;
}

export async function denseValue(circuit: Circuit, noise: string, product: Product) {
  const executor = createDenseExecutor(parseNoise(noise));
  const [[value]] = await executor.expect([{ circuit, products: [product] }]);
  return value;
}
