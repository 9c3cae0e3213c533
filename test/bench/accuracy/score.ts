import { runZne, type ZneSettings } from '../../../server/src/mitigation/zne';
import type { NoiseModel } from '../../../server/src/noise/model';
import { createDenseExecutor } from '../../../server/src/simulate/denseExecutor';
import { median } from '../../support/benchmarks';
import { type Case, DEFAULTS } from './cases';

export interface Trial {
  readonly family: string;
  /** Both are distances from the ideal value. */
  readonly unmitigated: number;
  readonly mitigated: number;
  readonly width: number;
  readonly holdsIdeal: boolean;
}

export interface Variant extends Partial<ZneSettings> {
  /** As for an executor whose noise nobody has stated. */
  readonly isNoiseUnknown?: boolean;
}

/** Each case under `seeds` different seeds. */
export async function runTrials(
  cases: readonly Case[],
  noise: NoiseModel,
  seeds: number,
  variant: Variant = {},
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const { circuit, observable, family, ideal } of cases) {
    for (let round = 0; round < seeds; round++) {
      const { estimate, unmitigated } = await runZne(
        { circuit, observable, noise: variant.isNoiseUnknown ? undefined : noise },
        { ...DEFAULTS, ...variant, seed: trials.length },
        createDenseExecutor(noise),
      );
      const [low, high] = estimate.interval;
      trials.push({
        family,
        unmitigated: Math.abs(unmitigated.value - ideal),
        mitigated: Math.abs(estimate.value - ideal),
        width: high - low,
        holdsIdeal: low <= ideal && ideal <= high,
      });
    }
  }
  return trials;
}

/** Medians, and the share of intervals that hold the ideal value. */
export function score(trials: readonly Trial[]) {
  return {
    unmitigated: median(trials.map((trial) => trial.unmitigated)),
    mitigated: median(trials.map((trial) => trial.mitigated)),
    width: median(trials.map((trial) => trial.width)),
    coverage: trials.filter((trial) => trial.holdsIdeal).length / trials.length,
  };
}
