import { type Circuit, flatten, type Gate } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { seededRandom } from '../../numerics/random';
import { foldGlobal } from './global';
import { foldLayers, gateLayers, insertIdleLayers } from './layers';
import { foldAll, foldLeft, foldRandom, foldRight } from './local';
import type { Method } from './method';
import { jitterAngles } from './parameter';
import { gatesOf, qubitsIn } from './stretches';
import { weigher, type Weighting } from './weights';

export interface ScalingSettings extends Weighting {
  readonly scaling: Scaling;
  /** For `layer`: those to fold, from 0. All of them when empty. */
  readonly layers?: readonly number[];
  /** For `parameter`: σ², the variance that each angle has at factor 1. */
  readonly parameterVariance?: number;
}

export interface ScaledCircuit {
  readonly circuit: Circuit;
  readonly requested: number;
  /** The factor achieved: gates come whole, so it may differ from the one requested. */
  readonly scale: number;
}

interface ScalingDefinition {
  readonly method: Method;
  /** Whether it repeats gates, and so scales the noise that follows them. */
  readonly isFolding: boolean;
  /** Whether two draws at the factor can differ. */
  readonly isRandom?: (factor: number) => boolean;
  /**
   * Between odd factors, some gates are folded more than others. This is the variance of their
   * share of an observable's noise, relative to that of an all-or-nothing share.
   */
  readonly unevenness: number;
}

const CONTIGUOUS = 0.12;

const TABLE = {
  global: { method: foldGlobal, isFolding: true, unevenness: CONTIGUOUS },
  left: { method: foldLeft, isFolding: true, unevenness: CONTIGUOUS },
  right: { method: foldRight, isFolding: true, unevenness: CONTIGUOUS },
  random: {
    method: foldRandom,
    isFolding: true,
    isRandom: (factor) => factor % 2 !== 1,
    unevenness: 0,
  },
  all: { method: foldAll, isFolding: true, unevenness: 0 },
  layer: { method: foldLayers, isFolding: true, unevenness: 0.02 },
  identity: {
    method: insertIdleLayers,
    isFolding: false,
    isRandom: (factor) => !Number.isInteger(factor),
    unevenness: 0,
  },
  parameter: {
    method: jitterAngles,
    isFolding: false,
    isRandom: (factor) => factor > 1,
    unevenness: 0,
  },
} satisfies Record<string, ScalingDefinition>;

export type Scaling = keyof typeof TABLE;

export const SCALING_METHODS: Readonly<Record<Scaling, ScalingDefinition>> = TABLE;

export const SCALINGS = Object.keys(TABLE) as readonly Scaling[];

/** Scales the noise of a circuit that has no final measurements. */
export function scaleCircuit(
  circuit: Circuit,
  settings: ScalingSettings,
  requested: number,
  seed = 0,
): ScaledCircuit {
  requireConsistent(settings);
  requireRoom(scaledSize(circuit, settings, requested));
  const { operations, scale } = TABLE[settings.scaling].method(circuit.operations, {
    factor: requested,
    weigh: weigher(settings),
    random: seededRandom(seed),
    layers: settings.layers ?? [],
    variance: settings.parameterVariance ?? 0,
  });
  return { circuit: { ...circuit, operations }, requested, scale };
}

/** About how many gates the scaled circuit has, at most. */
export function scaledSize(
  { operations }: Circuit,
  { scaling }: ScalingSettings,
  factor: number,
): number {
  const gates = gatesOf(flatten(operations));
  if (scaling === 'parameter') return gates.length;
  if (scaling !== 'identity') return gates.length * factor;
  return gates.length + (factor - 1) * gateLayers(operations).length * qubitsIn(gates).length;
}

const MAX_SCALED_GATES = 10_000_000;

export function requireRoom(gates: number): void {
  if (gates <= MAX_SCALED_GATES) return;
  throw new NoisefoldError(
    'too-deep',
    `Scaling would give ${Math.round(gates)} gates, which passes the limit of ` +
      `${MAX_SCALED_GATES}. Use smaller scale factors, or fewer repeats.`,
  );
}

/** The circuit's gates whose noise the scaling leaves as it is. */
export function unscaledGates({ operations }: Circuit, settings: ScalingSettings): Gate[] {
  const { scaling, layers = [] } = settings;
  const gates = gatesOf(flatten(operations));
  if (!TABLE[scaling].isFolding) return gates;
  if (scaling === 'global') return [];
  const weigh = weigher(settings);
  if (layers.length === 0) return gates.filter((gate) => weigh(gate) === 0);
  return gateLayers(operations).flatMap((layer, index) =>
    gatesOf(layer).filter((gate) => weigh(gate) === 0 || !layers.includes(index)),
  );
}

/** An option that the scaling would pass over must not look as if it had been used. */
export function requireConsistent(settings: ScalingSettings): void {
  const { scaling, foldGates, fidelities = {}, layers = [], parameterVariance } = settings;
  const { isFolding } = TABLE[scaling];
  const refuse = (message: string): never => {
    throw new NoisefoldError('conflicting-options', message);
  };
  if (foldGates === 'two-qubit' && (scaling === 'global' || !isFolding)) {
    refuse(`The ${scaling} scaling cannot keep to two-qubit gates. Use all, random or layer.`);
  }
  if (Object.keys(fidelities).length > 0 && !isFolding) {
    refuse(`The ${scaling} scaling folds no gates, so it takes no fidelities.`);
  }
  if (layers.length > 0 && scaling !== 'layer') {
    refuse(`Layers can be chosen only for the layer scaling, but the scaling is ${scaling}.`);
  }
  if (scaling === 'parameter' && !parameterVariance) {
    refuse('The parameter scaling needs parameterVariance, the variance of each angle in rad².');
  }
}
