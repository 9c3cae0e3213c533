import type { Circuit } from '../circuit/circuit';
import { type CircuitMetrics, circuitMetrics } from '../circuit/metrics';
import { deriveSeed } from '../numerics/random';
import { sum } from '../numerics/vector';
import type { ReportWarning } from '../report/report';
import {
  requireRoom,
  scaleCircuit,
  type ScaledCircuit,
  scaledSize,
  SCALING_METHODS,
  type ScalingSettings,
} from './scaling/scale';

/** What a result tells of the circuit at one scale factor. The sizes are those of the first draw. */
export interface LevelSummary extends CircuitMetrics {
  readonly requested: number;
  /** The factor achieved, averaged over the draws. */
  readonly scale: number;
  /** See `DataPoint`. */
  readonly scaleDoubt: number;
  /** The draws of a random scaling, and otherwise 1. */
  readonly repeats: number;
}

export interface Level extends LevelSummary {
  /** One for each draw. */
  readonly circuits: readonly Circuit[];
}

export interface LevelSettings extends ScalingSettings {
  readonly repeats?: number | 'auto';
  readonly seed: number;
}

/** With these, the spread between draws is itself known to about a fifth. */
const AUTO_REPEATS = 16;

/** `onWork` is called before each draw, and cancels by throwing. */
export function planLevel(
  circuit: Circuit,
  settings: LevelSettings,
  requested: number,
  onWork?: () => void,
): Level {
  const draws = drawsAt(settings, requested);
  requireRoom(draws * scaledSize(circuit, settings, requested));
  const scaled = Array.from({ length: draws }, (_, draw) => {
    onWork?.();
    return drawOf(circuit, settings, requested, draw);
  });
  const scales = scaled.map(({ scale }) => scale);
  const scale = scales[0] + sum(scales.map((each) => each - scales[0])) / draws;
  return {
    requested,
    scale,
    scaleDoubt: doubtOf(circuit, settings, scale, draws),
    repeats: draws,
    ...circuitMetrics(scaled[0].circuit),
    circuits: scaled.map((entry) => entry.circuit),
  };
}

/** The circuit that a run would measure first at this factor. */
export function firstDraw(
  circuit: Circuit,
  settings: LevelSettings,
  factor: number,
): ScaledCircuit {
  return drawOf(circuit, settings, factor, 0);
}

/** Its seed follows from the factor, so it is the same whichever other factors there are. */
function drawOf(
  circuit: Circuit,
  settings: LevelSettings,
  factor: number,
  draw: number,
): ScaledCircuit {
  const seed = deriveSeed(settings.seed, SCALING, Math.round(factor * 1e6), draw);
  return scaleCircuit(circuit, settings, factor, seed);
}

function drawsAt({ scaling, repeats = 'auto' }: LevelSettings, factor: number): number {
  if (!SCALING_METHODS[scaling].isRandom?.(factor)) return 1;
  return repeats === 'auto' ? AUTO_REPEATS : repeats;
}

/**
 * A level for each factor. If none of them comes out as 1, the plain circuit follows, for the
 * unmitigated value.
 */
export function planLevels(
  circuit: Circuit,
  settings: LevelSettings,
  factors: readonly number[],
  onWork?: () => void,
): Level[] {
  const sizes = factors.map((factor) => {
    onWork?.();
    return drawsAt(settings, factor) * scaledSize(circuit, settings, factor);
  });
  requireRoom(sum(sizes));
  const levels = factors.map((factor) => planLevel(circuit, settings, factor, onWork));
  if (levels.some(({ scale }) => scale === 1)) return levels;
  return [...levels, planLevel(circuit, settings, 1, onWork)];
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

function doubtOf(
  circuit: Circuit,
  { scaling }: LevelSettings,
  scale: number,
  draws: number,
): number {
  const { isFolding, unevenness } = SCALING_METHODS[scaling];
  const share = ((scale - 1) / 2) % 1;
  if (!isFolding || share === 0 || draws >= TELLING_DRAWS) return 0;
  const byChance = DISPARITY / (circuitMetrics(circuit).gates * draws);
  return 2 * Math.sqrt(share * (1 - share) * Math.min(1, unevenness + byChance));
}
