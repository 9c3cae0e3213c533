// The strategies that a comparison tries. Those that differ only in their fit share their data.
import { NoisefoldError } from '../../circuit/errors';
import { quantityOf, type ZneProblem } from '../../mitigation/conclude';
import { distinctScales } from '../../mitigation/fitting/curve';
import { requirePoints } from '../../mitigation/fitting/extrapolate';
import type { Fit } from '../../mitigation/fitting/models';
import { type Level, planLevels } from '../../mitigation/levels';
import { requireConsistent, SCALING_METHODS, SCALINGS } from '../../mitigation/scaling/scale';
import { requireFeasible, type ZneSettings } from '../../mitigation/zne';
import { deriveSeed } from '../../numerics/random';
import type { SkippedStrategy, Strategy } from '../../report/workflows';
import { formatDesign } from '../../report/workflowText';
import { shotsPerRun } from '../workflow';
import { fingerprint } from './sharedExecutor';

/** A way to take data, and the fits to try on it. */
export interface Design {
  readonly settings: ZneSettings;
  readonly fits: readonly Fit[];
  /** The samples take turns among these. None for `adaptive-exp`, which plans as it goes. */
  readonly plans: readonly (readonly Level[])[];
  /** How many samples it takes to see all that differs besides the shots. */
  readonly variants: number;
}

interface Field {
  readonly designs: readonly Design[];
  readonly skipped: readonly SkippedStrategy[];
}

/** The configured design comes first, so that it is the one kept among equals. */
export function fieldOf(problem: ZneProblem, configured: ZneSettings, onWork: () => void): Field {
  const skipped = new Map<string, string>();
  const attempt = (name: string, work: () => void): boolean => {
    try {
      work();
      return true;
    } catch (error) {
      skipped.set(name, reasonOf(error));
      return false;
    }
  };
  const scalings = [...new Set([configured.scaling, ...SCALINGS])].filter((scaling) =>
    attempt(scaling, () => {
      if (scaling !== configured.scaling && !SCALING_METHODS[scaling].isFolding) {
        refuse('The noise that follows gates would not be scaled.');
      }
      requireConsistent({ ...configured, scaling });
    }),
  );

  const quantity = quantityOf(problem.observable, configured.asymptote);
  const designs: Design[] = [];
  const seen = new Map<string, string>();
  for (const settings of candidatesFor(configured, scalings)) {
    onWork();
    const name = formatDesign(strategyOf(settings));
    attempt(name, () => {
      requireFeasible(
        { ...settings, fit: isAdaptive(settings) ? settings.fit : 'linear' },
        quantity,
      );
      const variants = variantsOf(settings);
      if (isAdaptive(settings)) {
        designs.push({ settings, fits: [settings.fit], plans: [], variants });
        return;
      }
      const plans = plansOf(problem, settings, variants, onWork);
      if (settings !== configured) requireDistinct(plans[0], settings);
      const key = plans
        .flat()
        .flatMap(({ circuits }) => circuits.map(fingerprint))
        .join();
      if (seen.has(key)) refuse(`The circuits are those of ${seen.get(key)}.`);
      seen.set(key, name);
      const { length } = settings.scaleFactors;
      const fits = fitsFor(length, configured).filter((fit) =>
        attempt(`${fit} on ${length} factors`, () => requirePoints(length, fit, quantity)),
      );
      designs.push({ settings, fits, plans, variants });
    });
  }
  return { designs, skipped: [...skipped].map(([name, reason]) => ({ name, reason })) };
}

export function strategyOf(settings: ZneSettings): Strategy {
  const { scaling, scaleFactors, fit } = settings;
  return { scaling, scaleFactors: isAdaptive(settings) ? [] : scaleFactors, fit };
}

/** Why a strategy does not apply. Any other error, as that of cancelling, is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof NoisefoldError && OWN_FAULTS.includes(error.code)) return error.message;
  throw error;
}

const OWN_FAULTS = ['conflicting-options', 'too-deep', 'too-few-points', 'too-few-shots'];

/** From those for a circuit that loses most of its signal to those for one that loses little. */
const FACTOR_SETS = [
  [1, 1.5, 2],
  [1, 2, 3],
  [1, 3, 5],
  [1, 5, 9],
];

/** A random scaling is drawn anew this many times, and each time costs its simulations again. */
const RANDOM_VARIANTS = 4;

/** Names the stream of seeds for the plans. */
const PLANS = 6;

function candidatesFor(
  configured: ZneSettings,
  scalings: readonly ZneSettings['scaling'][],
): ZneSettings[] {
  const shots = configured.shots === 'exact' ? 'exact' : shotsPerRun(configured);
  const factorSets = [configured.scaleFactors, ...FACTOR_SETS];
  const fixed = scalings.flatMap((scaling) =>
    factorSets.map((scaleFactors): ZneSettings => ({
      ...configured,
      scaling,
      scaleFactors,
      shots,
      fit: 'auto',
    })),
  );
  // Its factors differ from sample to sample, and each one that is new has to be simulated.
  const adaptive = scalings
    .filter((scaling) => !SCALING_METHODS[scaling].isRandom)
    .slice(0, 1)
    .map((scaling): ZneSettings => ({ ...configured, scaling, shots, fit: 'adaptive-exp' }));
  const all = [
    ...(scalings.includes(configured.scaling) ? [configured] : []),
    ...fixed,
    ...adaptive,
  ];
  const names = all.map((settings) => formatDesign(strategyOf(settings)));
  return all.filter((_, index) => names.indexOf(names[index]) === index);
}

/** On fewer factors, Richardson's polynomial is the line or the parabola. */
function fitsFor(factors: number, configured: ZneSettings): Fit[] {
  const fits: Fit[] = ['auto', 'exp', 'polyexp:2', 'linear', 'fake-nodes'];
  if (factors > 2) fits.push('richardson');
  if (factors > 3) fits.push('poly:2');
  return isAdaptive(configured) ? fits : [...new Set([configured.fit, ...fits])];
}

function variantsOf(settings: ZneSettings): number {
  const { isRandom } = SCALING_METHODS[settings.scaling];
  if (!isRandom) return 1;
  return isAdaptive(settings) || settings.scaleFactors.some(isRandom) ? RANDOM_VARIANTS : 1;
}

function plansOf(
  { circuit }: ZneProblem,
  settings: ZneSettings,
  variants: number,
  onWork: () => void,
): Level[][] {
  return Array.from({ length: variants }, (_, variant) => {
    const seed = deriveSeed(settings.seed, PLANS, variant);
    return planLevels(circuit, { ...settings, seed }, settings.scaleFactors, onWork);
  });
}

function requireDistinct(
  levels: readonly Level[],
  { scaleFactors: { length } }: ZneSettings,
): void {
  if (distinctScales(levels.slice(0, length)).length === length) return;
  refuse('Some of the factors come out the same, because gates are folded whole.');
}

function isAdaptive({ fit }: ZneSettings): boolean {
  return fit === 'adaptive-exp';
}

function refuse(reason: string): never {
  throw new NoisefoldError('conflicting-options', reason);
}
