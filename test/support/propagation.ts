import type { Circuit } from '../../server/src/circuit/circuit';
import { NoisefoldError } from '../../server/src/circuit/errors';
import type { Product } from '../../server/src/circuit/observable';
import { parseNoise } from '../../server/src/noise/parse';
import type { EngineSettings, Work } from '../../server/src/simulate/engine';
import { propagationEngine } from '../../server/src/simulate/propagation/engine';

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
