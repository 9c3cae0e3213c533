import { type ComplexMatrix, identity, zeros } from '../../numerics/complexMatrix';
import { type Gate, gateMatrix } from '../circuit';

/** Gates, in order of time, that times exp(i·phase) are some unitary. */
export interface Synthesis {
  readonly steps: readonly Gate[];
  readonly phase: number;
}

/** Entries and angles that differ by less are taken as equal. */
export const TOLERANCE = 1e-12;

/** The joint matrix of the gates, in which `qubits[0]` is the least significant bit. */
export function unitaryOf(gates: readonly Gate[], qubits: readonly number[]): ComplexMatrix {
  return gates.reduce(
    (sofar, next) => {
      const masks = next.qubits.map((qubit) => 1 << qubits.indexOf(qubit));
      return applyOn(gateMatrix(next), masks, sofar);
    },
    identity(2 ** qubits.length),
  );
}

export function inSequence(parts: readonly Synthesis[]): Synthesis {
  return {
    steps: parts.flatMap(({ steps }) => steps),
    phase: parts.reduce((sum, { phase }) => sum + phase, 0),
  };
}

/** `small`·`large`, with each bit of the small matrix's index at its mask in the large one's. */
function applyOn(small: ComplexMatrix, masks: readonly number[], large: ComplexMatrix) {
  const { size } = large;
  const offsets = masks.reduce((list, mask) => [...list, ...list.map((each) => each | mask)], [0]);
  const touched = offsets[offsets.length - 1];
  const result = zeros(size);
  small.re.forEach((re, entry) => {
    const im = small.im[entry];
    if (re === 0 && im === 0) return;
    for (let rest = 0; rest < size; rest++) {
      if (rest & touched) continue;
      const to = (rest | offsets[Math.floor(entry / small.size)]) * size;
      const from = (rest | offsets[entry % small.size]) * size;
      for (let column = 0; column < size; column++) {
        result.re[to + column] += re * large.re[from + column] - im * large.im[from + column];
        result.im[to + column] += re * large.im[from + column] + im * large.re[from + column];
      }
    }
  });
  return result;
}
