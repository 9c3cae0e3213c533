import { roundHalfEven } from '../../numerics/rounding';
import { folds, wholeFolds, weightOf } from './folds';
import type { Method } from './method';
import { gatesOf, layersOf, mapStretches, type Stretch } from './stretches';

/**
 * U → U (U†U)ᵏ, and then the last gates once more to reach a factor between odd numbers. Each
 * stretch between measurements is folded by itself and takes its share of those last gates.
 */
export const foldGlobal: Method = (operations, { factor, weigh }) => {
  const whole = wholeFolds(factor);
  const remainder = factor - 1 - 2 * whole;
  let gatesSeen = 0;
  let gatesFolded = 0;
  let weight = 0;
  let weightFolded = 0;
  const folded = mapStretches(operations, (stretch) => {
    gatesSeen += gatesOf(stretch).length;
    const count = roundHalfEven((remainder * gatesSeen) / 2) - gatesFolded;
    gatesFolded += count;
    const last = lastGates(stretch, count);
    weight += weightOf(stretch, weigh);
    weightFolded += weightOf(last, weigh);
    return stretch.concat(folds(stretch, whole), folds(last, 1));
  });
  const scale = weight === 0 ? 1 : 2 * whole + (weight + 2 * weightFolded) / weight;
  return { operations: folded, scale };
};

/** Counted by layer, so that the order in which parallel gates were written hardly matters. */
function lastGates(stretch: Stretch, count: number): Stretch {
  if (count === 0) return [];
  const ordered = layersOf(stretch).flat();
  let start = ordered.length;
  for (let left = count; left > 0;) if (ordered[--start].kind === 'gate') left--;
  return ordered.slice(start);
}
