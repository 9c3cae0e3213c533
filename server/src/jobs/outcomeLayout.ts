import { flatten, type Register } from '../circuit/circuit';
import type { SplitCircuit } from '../circuit/measurements';
import { wiresOfBits } from '../circuit/outcomes';
import type { Simulation } from '../report/simulation';

/** Which wires give a circuit's outcome, and how it is written. */
export interface OutcomeLayout extends Pick<Simulation, 'reads' | 'registers'> {
  /** Each once, without those that are sure to read 0. */
  readonly wires: readonly number[];
  /** Bit i of the index is the outcome of `wires[i]`. */
  readonly bitsOf: (index: number) => string;
}

/** The declared bits, or every qubit if none of them is measured. */
export function outcomeLayout(split: SplitCircuit): OutcomeLayout {
  const { body } = split;
  const bitWires = wiresOfBits(split);
  const declared = body.bitRegisters.filter(({ isHidden, size }) => !isHidden && size > 0);
  const bitWords = declared.map(({ start, size }) => bitWires.slice(start, start + size));
  const readsBits = bitWords.some((word) => word.some((wire) => wire !== undefined));
  const words = readsBits ? bitWords : [Array.from({ length: body.qubits }, (_, qubit) => qubit)];

  // Noise follows gates only, so a qubit without any stays 0, and a wide register costs nothing.
  const active = new Set(
    flatten(body.operations).flatMap((step) => (step.kind === 'gate' ? step.qubits : [])),
  );
  const wires = [...new Set(words.flat())]
    .filter((wire) => wire !== undefined)
    .filter((wire) => wire >= body.qubits || active.has(wire));

  return {
    reads: readsBits ? 'bits' : 'qubits',
    registers: namesOf(readsBits ? declared : body.qubitRegisters),
    wires,
    bitsOf(index) {
      const ones = new Set<number | undefined>(wires.filter((_, bit) => (index >> bit) & 1));
      const digitOf = (wire: number | undefined): number => (ones.has(wire) ? 1 : 0);
      const spelt = words.map((word) => word.map(digitOf).reverse().join(''));
      return spelt.reverse().join(' ');
    },
  };
}

function namesOf(registers: readonly Register[]): string[] {
  return registers.map(({ name }) => name).reverse();
}
