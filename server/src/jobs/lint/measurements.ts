import type { Circuit, Gate, Measure, Operation } from '../../circuit/circuit';
import type { Diagnostic, Fix } from '../../qasm/diagnostic';
import { mitigationDiagnostic } from '../diagnostics';
import type { CircuitDocument } from '../document';
import { appendLine, removal } from '../edits';
import { placeOfLine, statementsOnLine } from './places';

/**
 * A gate after a measurement is often a slip, and it changes what is mitigated. A reset, or a
 * condition that reads the outcome, shows that the measurement is meant to be where it is.
 */
export function lintMeasurements(document: CircuitDocument, circuit: Circuit): Diagnostic[] {
  const slips = findSlips(circuit.operations);
  if (slips.length === 0) return [];
  const read = new Set(bitsRead(circuit.operations));
  const byLine = new Map<number | undefined, Slip>();
  for (const slip of slips) {
    const { bit } = slip.measurement;
    const isUsed = bit === undefined || read.has(bit);
    if (!isUsed && !byLine.has(slip.gate.line)) byLine.set(slip.gate.line, slip);
  }
  return [...byLine.values()].slice(0, MOST_SHOWN).map(({ gate, measurement }) => {
    const message =
      `This gate acts on qubit ${measurement.qubit} after its measurement on line ` +
      `${measurement.line}. That collapses the state in the middle of the circuit, and the bit ` +
      'does not show what the gate does.';
    const fixes = moveToEnd(document, circuit, measurement);
    return mitigationDiagnostic(
      'gate-after-measurement',
      message,
      placeOfLine(document, gate.line),
      fixes,
    );
  });
}

const MOST_SHOWN = 20;

interface Slip {
  readonly measurement: Measure;
  readonly gate: Gate;
}

/** The first unconditional gate after each unconditional measurement. */
function findSlips(operations: readonly Operation[]): Slip[] {
  const measured = new Map<number, Measure>();
  const slips: Slip[] = [];
  const flipped = new Set<number>();
  for (const operation of operations) {
    if (operation.kind === 'measure') measured.set(operation.qubit, operation);
    else if (operation.kind === 'reset') measured.delete(operation.qubit);
    if (operation.kind !== 'gate') continue;
    const isFlip = operation.name === 'x' && operation.qubits.length === 1;
    for (const qubit of operation.qubits) {
      const measurement = measured.get(qubit);
      // Cirq inverts an outcome with an x on either side of its measurement.
      if (measurement && !(isFlip && flipped.has(qubit)))
        slips.push({ measurement, gate: operation });
      measured.delete(qubit);
      if (isFlip) flipped.add(qubit);
      else flipped.delete(qubit);
    }
  }
  return slips;
}

function bitsRead(operations: readonly Operation[]): number[] {
  return operations.flatMap((operation) =>
    operation.kind === 'branch'
      ? [...operation.condition.bits, ...bitsRead(operation.whenTrue.concat(operation.whenFalse))]
      : [],
  );
}

/** Offered where the move changes nothing but the time of the measurement. */
function moveToEnd(document: CircuitDocument, circuit: Circuit, { line }: Measure): Fix[] {
  const statements = statementsOnLine(document, line!).filter(
    (statement) =>
      statement.kind === 'measure' ||
      (statement.kind === 'assignment' && statement.value.kind === 'measurement'),
  );
  const moved = circuit.operations.filter(
    (operation): operation is Measure => operation.kind === 'measure' && operation.line === line,
  );
  const qubits = new Set(moved.map(({ qubit }) => qubit));
  const bits = new Set(moved.map(({ bit }) => bit));
  const interferes = (operation: Operation): boolean =>
    operation.kind === 'branch' ||
    (operation.kind === 'reset' && qubits.has(operation.qubit)) ||
    (operation.kind === 'measure' && (qubits.has(operation.qubit) || bits.has(operation.bit)));
  const later = circuit.operations.slice(circuit.operations.lastIndexOf(moved.at(-1)!) + 1);
  if (statements.length !== 1 || later.some(interferes)) return [];
  const [statement] = statements;
  const text = document.source.text.slice(statement.start, statement.end);
  const edits = [removal(document, statement), appendLine(document, text)];
  return [{ title: 'Move the measurement to the end', edits }];
}
