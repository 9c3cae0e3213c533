// Unitary folding (Giurgica-Tiron et al., arXiv:2005.10921).
import { type Barrier, flatten, invertGate, type Operation } from '../../circuit/circuit';
import { roundHalfEven } from '../../numerics/rounding';
import { gatesOf, layersOf, mapStretches, type Stretch } from './stretches';

/**
 * U → U (U†U)ᵏ, and then the last gates once more to reach a factor between odd numbers. Each
 * stretch between measurements is folded by itself and takes its share of those last gates.
 */
export function foldGlobal(operations: readonly Operation[], scaleFactor: number): Operation[] {
  const wholeFolds = Math.floor((scaleFactor - 1) / 2);
  const remainder = scaleFactor - 1 - 2 * wholeFolds;
  let gatesSeen = 0;
  let gatesFolded = 0;
  return mapStretches(operations, (stretch) => {
    gatesSeen += gatesOf(stretch).length;
    const count = roundHalfEven((remainder * gatesSeen) / 2) - gatesFolded;
    gatesFolded += count;
    return stretch.concat(folds(stretch, wholeFolds), folds(lastGates(stretch, count), 1));
  });
}

/** G → G (G†G)ᵏ for every gate, with the k that comes closest to the factor. */
export function foldAll(operations: readonly Operation[], scaleFactor: number): Operation[] {
  const count = roundHalfEven((scaleFactor - 1) / 2);
  return mapStretches(operations, (stretch) =>
    stretch.flatMap((operation) => [operation, ...folds([operation], count)]),
  );
}

export function countGates(operations: readonly Operation[]): number {
  return gatesOf(flatten(operations)).length;
}

/**
 * (U†U)ᵏ. A barrier stands at every turn, or a compiler would cancel each gate against its
 * inverse.
 */
function folds(stretch: Stretch, count: number): Stretch {
  if (count === 0) return [];
  const qubits = [...new Set(gatesOf(stretch).flatMap((gate) => gate.qubits))];
  if (qubits.length === 0) return [];
  const barrier: Barrier = { kind: 'barrier', qubits: qubits.sort((a, b) => a - b) };
  const redo = stretch.map((operation) =>
    operation.kind === 'gate' ? { ...operation, inserted: true } : operation,
  );
  const undo = redo
    .map((operation) => (operation.kind === 'gate' ? invertGate(operation) : operation))
    .reverse();
  return new Array<Stretch>(count).fill([barrier, ...undo, barrier, ...redo]).flat();
}

/** Counted by layer, so that the order in which parallel gates were written hardly matters. */
function lastGates(stretch: Stretch, count: number): Stretch {
  if (count === 0) return [];
  const ordered = layersOf(stretch).flat();
  let start = ordered.length;
  for (let left = count; left > 0;) if (ordered[--start].kind === 'gate') left--;
  return ordered.slice(start);
}
