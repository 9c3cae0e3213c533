// A circuit with the measurements that read some probes, for a machine that only gives counts.
import {
  type Circuit,
  flatten,
  gate,
  type Operation,
  qubitsOf,
  type Register,
} from '../../circuit/circuit';
import type { Probe } from '../../circuit/executor';
import type { GateName } from '../../circuit/gates';
import { bitsOf } from '../../circuit/measurements';
import type { Axis } from '../../circuit/observable';
import { HIDDEN_PREFIX } from '../../qasm/export/registers';
import { printCircuit } from '../../qasm/print';
import type { ReportWarning } from '../../report/report';
import type { Version } from '../../qasm/syntax/tree';

/** Where the probes' outcomes are in the keys of a circuit's counts. */
export interface BitLayout {
  /** All classical bits of the circuit, which is the number of digits in a key. */
  readonly bits: number;
  /** For each probe, its bit. Bit 0 is rightmost. */
  readonly probeBits: readonly number[];
}

export interface MeasuredCircuit extends BitLayout {
  readonly qasm: string;
}

/** `body` has no final measurements. Its bits are kept only if it uses any. */
export function measuredCircuit(
  body: Circuit,
  probes: readonly Probe[],
  version: Version,
): MeasuredCircuit {
  const live = probes.filter(({ qubit }) => qubit < body.qubits);
  const keepsBits =
    live.length < probes.length || body.operations.some((each) => bitsOf(each).length > 0);
  const start = keepsBits ? body.bits : 0;
  const kept = keepsBits ? body.bitRegisters.map(visible) : [];
  const added = live.length > 0 ? [{ name: 'meas', start, size: live.length }] : [];
  const circuit: Circuit = {
    ...body,
    bits: start + live.length,
    bitRegisters: [...kept, ...added],
    operations: body.operations.concat(readout(body, live, start)),
  };
  // The printer gives outcomes that are thrown away one more bit, after all others.
  const discards = flatten(body.operations).some(
    (each) => each.kind === 'measure' && each.bit === undefined,
  );
  return {
    qasm: printCircuit(circuit, version),
    bits: circuit.bits + Number(discards),
    probeBits: probes.map((probe) =>
      probe.qubit < body.qubits ? start + live.indexOf(probe) : probe.qubit - body.qubits,
    ),
  };
}

/** What holds for every result from such circuits. */
export const UNSCALED_READOUT: ReportWarning = {
  code: 'unscaled-readout',
  message:
    'Readout errors, and the noise of any change of basis, are not scaled, so they stay in the ' +
    'estimate. The interval does not allow for them.',
};

/** Other tools count local bits too, so they are declared like any others. */
function visible({ name, start, size }: Register): Register {
  return { name: name.replaceAll(HIDDEN_PREFIX, 'local_'), start, size };
}

/** The gates that turn an axis into Z. */
const BASIS_CHANGES: Readonly<Record<Axis, readonly GateName[]>> = {
  X: ['h'],
  Y: ['sdg', 'h'],
  Z: [],
};

/**
 * Without the barrier, a compiler would merge the change of basis into the last fold, and drop
 * diagonal gates that come before a measurement.
 */
function readout(body: Circuit, probes: readonly Probe[], firstBit: number): Operation[] {
  const used = new Set([...body.operations.flatMap(qubitsOf), ...probes.map(({ qubit }) => qubit)]);
  return [
    { kind: 'barrier', qubits: [...used].sort((a, b) => a - b) },
    ...probes.flatMap(({ qubit, axis }) => BASIS_CHANGES[axis].map((name) => gate(name, [qubit]))),
    ...probes.map(({ qubit }, index): Operation => ({
      kind: 'measure',
      qubit,
      bit: firstBit + index,
    })),
  ];
}
