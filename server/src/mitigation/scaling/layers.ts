// Scalings that work a layer at a time.
import { gate, type Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { shuffled } from '../../numerics/random';
import { roundHalfEven } from '../../numerics/rounding';
import { asInserted, countFolds, folds, scaleOf, weightOf } from './folds';
import type { Method } from './method';
import { gatesOf, layersOf, mapStretches, qubitsIn, type Stretch, stretchesOf } from './stretches';

/** L → L (L†L)ⁿ for the chosen layers. Those folded once more are spread through the circuit. */
export const foldLayers: Method = (operations, { factor, weigh, layers }) => {
  requireLayers(operations, layers);
  const all = gateLayers(operations);
  const chosen = new Set(layers);
  const weights = all.map((layer, index) =>
    chosen.size === 0 || chosen.has(index) ? weightOf(layer, weigh) : 0,
  );
  const counts = countFolds(weights, spreadOrder(all.length), factor);
  const weighty = (layer: Stretch): Stretch => gatesOf(layer).filter((each) => weigh(each) > 0);
  return {
    operations: afterLayers(operations, (layer, index) => folds(weighty(layer), counts[index])),
    scale: scaleOf(weights, counts),
  };
};

/** Idle layers after each layer, so that the depth grows by the factor. */
export const insertIdleLayers: Method = (operations, { factor, random }) => {
  const all = gateLayers(operations);
  const whole = Math.floor(factor - 1);
  const extra = roundHalfEven((factor - 1 - whole) * all.length);
  const lucky = new Set(shuffled([...all.keys()], random).slice(0, extra));
  const qubits = qubitsIn(all.flatMap(gatesOf));
  const idle: Stretch = [
    { kind: 'barrier', qubits },
    ...qubits.map((qubit) => asInserted(gate('id', [qubit]))),
  ];
  const idleAfter = (_: Stretch, index: number): Stretch =>
    new Array<Stretch>(whole + Number(lucky.has(index))).fill(idle).flat();
  return {
    operations: afterLayers(operations, idleAfter),
    scale: all.length === 0 ? 1 : 1 + whole + extra / all.length,
  };
};

export function requireLayers(operations: readonly Operation[], layers: readonly number[]): void {
  if (layers.length === 0) return;
  const { length } = gateLayers(operations);
  const absent = layers.find((layer) => layer >= length);
  if (absent === undefined) return;
  throw new NoisefoldError(
    'bad-option',
    `There is no layer ${absent} to fold: the circuit has ${length}, numbered from 0.`,
  );
}

/** Numbered through the whole circuit. */
export function gateLayers(operations: readonly Operation[]): Stretch[] {
  return stretchesOf(operations).flatMap(layersOf).filter(hasGates);
}

function afterLayers(
  operations: readonly Operation[],
  addition: (layer: Stretch, index: number) => Stretch,
): Operation[] {
  let next = 0;
  return mapStretches(operations, (stretch) =>
    layersOf(stretch).flatMap((layer) =>
      hasGates(layer) ? layer.concat(addition(layer, next++)) : layer,
    ),
  );
}

function hasGates(layer: Stretch): boolean {
  return layer.some(({ kind }) => kind === 'gate');
}

/** Steps of the golden ratio leave any first few spread evenly. */
function spreadOrder(count: number): number[] {
  const key = (index: number): number => ((index + 1) * 0.6180339887498949) % 1;
  return Array.from({ length: count }, (_, index) => index).sort((a, b) => key(a) - key(b));
}
