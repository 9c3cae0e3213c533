// The engine that a comparison samples from, and the value that it scores against.
import { NoisefoldError } from '../../circuit/errors';
import type { Monitor } from '../../circuit/executor';
import { valueFrom } from '../../circuit/observable';
import { planLevels } from '../../mitigation/levels';
import { measureLevels } from '../../mitigation/measure';
import { idealOf } from '../ideal';
import type { Run } from '../setUp';
import { simulatorFor } from '../simulator';
import type { Course } from './race';
import { sharingEqualCircuits } from './sharedExecutor';

export async function courseFor(run: Run, monitor: Monitor): Promise<Omit<Course, 'stage'>> {
  const { circuit, observable, options } = run;
  // The configured strategy may be one that does not apply, so a plain one stands for them all.
  const levels = planLevels(circuit, { scaling: 'global', seed: options.seed }, TYPICAL_FACTORS);
  if (options.engine === 'trajectories') {
    throw new NoisefoldError(
      'conflicting-options',
      'A comparison samples each strategy up to 120 times, and trajectories would have to be ' +
        'run again each time. Use the dense or the propagation engine.',
    );
  }
  const simulator = simulatorFor(run, levels, monitor, ['dense', 'propagation']);
  const backend = sharingEqualCircuits(simulator.backend);
  const ideal = await idealOf(run, monitor);
  if (!ideal) {
    const message = 'Strategies are scored against the ideal value, which is out of reach here.';
    throw new NoisefoldError('over-budget', `${message} Raise timeBudget or tolerance.`);
  }
  const request = { levels, fitted: levels.length, observable, quantity: {}, seed: options.seed };
  const tallies =
    'approximate' in backend
      ? await measureLevels(backend, { ...request, shots: 'exact' }, monitor)
      : [];
  return {
    problem: { circuit, observable, noise: options.noise },
    backend,
    doubt: ideal.error + Math.max(0, ...tallies.map(({ truncation = 0 }) => truncation)),
    ideal: valueFrom(observable, ideal.values),
  };
}

const TYPICAL_FACTORS = [1, 3, 5];
