import { expect, it } from 'vitest';
import { NoisefoldError } from '../../server/src/circuit/errors';
import { parseNoise } from '../../server/src/noise/parse';
import { ENGINE_NAMES } from '../../server/src/simulate/engineNames';
import { ENGINES } from '../../server/src/simulate/engines';
import { scrambler } from '../support/hardCircuits';

const WORK = {
  circuits: [scrambler(1, 4, 2)],
  terms: [{ coefficient: 1, product: [{ qubit: 0, operator: 'Z' }] }],
};
const SETTINGS = {
  noise: parseNoise('depolarizing:0.01'),
  seed: 1,
  tolerance: 1e-3,
  budget: { seconds: 100, bytes: 1e9 },
};

it.each(ENGINE_NAMES)('%s does not take a stop during its offer for a refusal', (name) => {
  for (const code of ['cancelled', 'time-limit']) {
    const stop = new NoisefoldError(code, 'Stopped.');
    const pulse = () => {
      throw stop;
    };
    expect(() => ENGINES[name](WORK, SETTINGS, pulse)).toThrow(stop);
  }
});
