import type { Circuit } from '../../server/src/circuit/circuit';
import { NoisefoldError } from '../../server/src/circuit/errors';
import type { Executor, Probe } from '../../server/src/circuit/executor';
import type { Product } from '../../server/src/circuit/observable';
import { parseNoise } from '../../server/src/noise/parse';
import { sum } from '../../server/src/numerics/vector';
import type { EngineSettings, Work } from '../../server/src/simulate/engine';
import { trajectoryEngine } from '../../server/src/simulate/vector/engine';
import { range } from '../support/dynamicCircuits';

type Settings = Partial<EngineSettings>;

const DEFAULTS: EngineSettings = {
  noise: parseNoise('depolarizing:0.001,0.01'),
  seed: 1,
  tolerance: 0.005,
  budget: { seconds: 120, bytes: 2 ** 31 },
};

export function started(work: Work, settings: Settings = {}) {
  const offer = trajectoryEngine(work, { ...DEFAULTS, ...settings }, () => {});
  if (offer instanceof NoisefoldError) throw offer;
  return { offer, executor: offer.start() as Executor };
}

export function valuer(circuits: Circuit[], products: readonly Product[], settings?: Settings) {
  const terms = products.map((product) => ({ coefficient: 1, product }));
  return started({ circuits, terms }, settings);
}

/** For the parity of each basis. */
export function sampler(circuits: Circuit[], bases: Probe[][], shots: number, settings?: Settings) {
  const terms = bases.map((probes) => ({
    coefficient: 1,
    product: probes.map(({ qubit, axis }) => ({ qubit, operator: axis })),
  }));
  return started({ circuits, terms, sampling: { bases, shots } }, settings);
}

/** Each product's mean over the replicas, with its error. */
export async function estimate(
  circuit: Circuit,
  products: readonly Product[],
  settings?: Settings,
) {
  const { executor } = valuer([circuit], products, settings);
  const values = await executor.expect!(
    range(executor.replicas!).map(() => ({ circuit, products })),
  );
  return products.map((_, index) => meanAndError(values.map((each) => each[index])));
}

export function meanAndError(values: readonly number[]) {
  const { length } = values;
  const mean = sum(values) / length;
  const squares = sum(values.map((value) => (value - mean) ** 2));
  return { mean, error: Math.sqrt(squares / (length * (length - 1))) };
}
