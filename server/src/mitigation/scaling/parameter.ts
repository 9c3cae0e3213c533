import { angleCount } from '../../noise/turns';
import { normalDeviate } from '../../numerics/random';
import type { Method } from './method';
import { mapStretches } from './stretches';

/** Adds to each angle the Gaussian noise that takes its variance from σ² to λσ². */
export const jitterAngles: Method = (operations, { factor, variance, random }) => {
  const deviation = Math.sqrt((factor - 1) * variance);
  let angles = 0;
  const jittered = mapStretches(operations, (stretch) =>
    stretch.map((step) => {
      if (step.kind !== 'gate' || angleCount(step) === 0) return step;
      angles++;
      const params = step.params.map((angle) => angle + deviation * normalDeviate(random));
      return { ...step, params };
    }),
  );
  return { operations: jittered, scale: angles === 0 ? 1 : factor };
};
