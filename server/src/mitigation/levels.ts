import type { Circuit } from '../circuit/circuit';
import { circuitMetrics } from '../circuit/metrics';
import { deriveSeed } from '../numerics/random';
import { sum } from '../numerics/vector';
import type { ReportWarning } from '../report/report';
import {
  requireRoom,
  scaleCircuit,
  scaledSize,
  SCALING_METHODS,
  type ScalingSettings,
} from './scaling/scale';

/** The circuit at one scale factor. */
export interface Level {
  readonly requested: number;
  /** The factor achieved, averaged over the draws. */
  readonly scale: number;
  /** See `DataPoint`. */
  readonly scaleDoubt: number;
  /** One for each draw of a random scaling, and otherwise just one. */
  readonly circuits: readonly Circuit[];
}

export interface LevelSettings extends ScalingSettings {
  readonly repeats?: number | 'auto';
  readonly seed: number;
}

/** With these, the spread between draws is itself known to about a fifth. */
export const AUTO_REPEATS = 16;

/** `index` tells the levels of one run apart, so that each has its own draws. */
export function planLevel(
  circuit: Circuit,
  settings: LevelSettings,
  requested: number,
  index: number,
): Level {
  const draws = drawsAt(settings, requested);
  requireRoom(draws * scaledSize(circuit, settings, requested));
  const scaled = Array.from({ length: draws }, (_, draw) =>
    scaleCircuit(circuit, settings, requested, deriveSeed(settings.seed, SCALING, index, draw)),
  );
  const scales = scaled.map(({ scale }) => scale);
  const scale = scales[0] + sum(scales.map((each) => each - scales[0])) / draws;
  return {
    requested,
    scale,
    scaleDoubt: doubtOf(circuit, settings, scale, draws),
    circuits: scaled.map((entry) => entry.circuit),
  };
}

export function drawsAt({ scaling, repeats = 'auto' }: LevelSettings, factor: number): number {
  if (!SCALING_METHODS[scaling].isRandom?.(factor)) return 1;
  return repeats === 'auto' ? AUTO_REPEATS : repeats;
}

/** The circuit as it is, for the unmitigated value of a run that has no factor 1. */
export function plainLevel(circuit: Circuit): Level {
  return { requested: 1, scale: 1, scaleDoubt: 0, circuits: [circuit] };
}

/** Warns of different factors that give the same amount of folding. */
export function collapsedFactors(
  scaled: readonly Pick<Level, 'requested' | 'scale'>[],
): ReportWarning[] {
  const byScale = new Map<number, Set<number>>();
  for (const { requested, scale } of scaled) {
    const key = Number(scale.toFixed(9));
    byScale.set(key, (byScale.get(key) ?? new Set<number>()).add(requested));
  }
  return [...byScale]
    .filter(([, requested]) => requested.size > 1)
    .map(([scale, requested]) => ({
      code: 'collapsed-factors',
      message:
        `The scale factors ${[...requested].join(', ')} all come out as ` +
        `${Number(scale.toFixed(3))}, because gates are folded whole. Odd factors are always exact.`,
    }));
}

/** Names the stream of seeds for scaling. Shots have others. */
const SCALING = 0;

/** Gates differ in how much they matter to an observable: about one in this many carries it. */
const DISPARITY = 4;

/** From this many draws on, their spread shows what the choice of gates does. */
const TELLING_DRAWS = 6;

function doubtOf(circuit: Circuit, { scaling }: LevelSettings, scale: number, draws: number): number {
  const { isFolding, unevenness } = SCALING_METHODS[scaling];
  const share = ((scale - 1) / 2) % 1;
  if (!isFolding || share === 0 || draws >= TELLING_DRAWS) return 0;
  const byChance = DISPARITY / (circuitMetrics(circuit).gates * draws);
  return 2 * Math.sqrt(share * (1 - share) * Math.min(1, unevenness + byChance));
}
