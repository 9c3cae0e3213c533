// Folding in place: G → G (G†G)ⁿ, where the methods differ in which gate gets which n.
import type { Operation } from '../../circuit/circuit';
import { shuffled } from '../../numerics/random';
import { roundHalfEven } from '../../numerics/rounding';
import { countFolds, folds, scaleOf } from './folds';
import type { Method, Request, Scaled } from './method';
import { gatesOf, layersOf, mapStretches, stretchesOf } from './stretches';

/** Every gate alike, as often as comes closest to the factor. */
export const foldAll: Method = (operations, request) => {
  const count = roundHalfEven((request.factor - 1) / 2);
  return foldGates(operations, request, (weights) =>
    weights.map((weight) => (weight > 0 ? count : 0)),
  );
};

export const foldLeft = foldInOrder((order) => order);

export const foldRight = foldInOrder((order) => order.reverse());

export const foldRandom = foldInOrder((order, { random }) => shuffled(order, random));

function foldInOrder(arrange: (byLayer: number[], request: Request) => number[]): Method {
  return (operations, request) =>
    foldGates(operations, request, (weights) =>
      countFolds(weights, arrange(orderByLayer(operations), request), request.factor),
    );
}

/** `count` takes each gate's weight and gives its folds, both in the circuit's order. */
function foldGates(
  operations: readonly Operation[],
  { weigh }: Request,
  count: (weights: readonly number[]) => number[],
): Scaled {
  const weights = stretchesOf(operations).flatMap(gatesOf).map(weigh);
  const counts = count(weights);
  let next = 0;
  const folded = mapStretches(operations, (stretch) => {
    const steps: Operation[] = [];
    for (const step of stretch) {
      steps.push(step);
      if (step.kind === 'gate')
        for (const added of folds([step], counts[next++])) steps.push(added);
    }
    return steps;
  });
  return { operations: folded, scale: scaleOf(weights, counts) };
}

/** The places of the gates in the circuit's order, sorted by layer. */
function orderByLayer(operations: readonly Operation[]): number[] {
  let next = 0;
  return stretchesOf(operations).flatMap((stretch) => {
    const placed = stretch.map((step) => ({ place: step.kind === 'gate' ? next++ : -1, ...step }));
    return layersOf(placed).flatMap((layer) =>
      layer.map(({ place }) => place).filter((place) => place >= 0),
    );
  });
}
