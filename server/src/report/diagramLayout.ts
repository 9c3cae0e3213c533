import {
  type Branch,
  type Circuit,
  type Gate,
  type Operation,
  qubitsOf,
  type Register,
} from '../circuit/circuit';
import { GATES } from '../circuit/gates';
import { type Diagram, type Mark, rowsOf, type Shape } from './diagram';

const MOST_MARKS = 20_000;

/** Puts each operation in the first column that is free on all the rows it spans. */
export function layOut(circuit: Circuit, most = MOST_MARKS): Diagram {
  const all = unbranched(circuit.operations, []).filter(({ step }) => qubitsOf(step).length > 0);
  const shown = all.slice(0, most);
  const qubits = [...new Set(shown.flatMap(({ step }) => qubitsOf(step)))].sort((a, b) => a - b);
  const rows = new Map(qubits.map((qubit, row) => [qubit, row]));
  const freeRows = qubits.map(() => 0);
  const freeBits = new Map<number, number>();

  const marks = shown.map(({ step, reads }): Mark => {
    const { shapes, ...look } = lookOf(step);
    const parts = qubitsOf(step).map((qubit, place) => ({
      row: rows.get(qubit)!,
      shape: shapes[place] ?? shapes[0],
    }));
    const [first, last] = rowsOf({ parts });
    const written = step.kind === 'measure' && step.bit !== undefined ? [step.bit] : [];
    const column = [
      ...freeRows.slice(first, last + 1),
      ...[...reads, ...written].map((bit) => freeBits.get(bit) ?? 0),
    ].reduce((a, b) => Math.max(a, b));
    freeRows.fill(column + 1, first, last + 1);
    for (const bit of written) freeBits.set(bit, column + 1);
    const isInserted = step.kind === 'gate' && step.inserted === true;
    const description = [
      `${look.description} on ${namesOf(circuit.qubitRegisters, qubitsOf(step))}`,
      ...written.map((bit) => `into ${namesOf(circuit.bitRegisters, [bit])}`),
      ...(reads.length > 0 ? [`depending on ${namesOf(circuit.bitRegisters, reads)}`] : []),
      ...(isInserted ? ['inserted'] : []),
      ...(step.line === undefined ? [] : [`from line ${step.line}`]),
    ].join(', ');
    const isConditional = reads.length > 0;
    return { ...look, column, parts, description, line: step.line, isInserted, isConditional };
  });

  return {
    wires: qubits.map((qubit) => namesOf(circuit.qubitRegisters, [qubit])),
    columns: freeRows.reduce((a, b) => Math.max(a, b), 0),
    marks: marks.sort((a, b) => a.column - b.column || rowsOf(a)[0] - rowsOf(b)[0]),
    omitted: all.length - shown.length,
  };
}

type Step = Exclude<Operation, Branch>;

/** Each operation with the bits that decide whether it runs. */
function unbranched(
  operations: readonly Operation[],
  reads: readonly number[],
): { step: Step; reads: readonly number[] }[] {
  return operations.flatMap((step) =>
    step.kind === 'branch'
      ? unbranched(step.whenTrue.concat(step.whenFalse), [
          ...new Set([...reads, ...step.condition.bits]),
        ])
      : { step, reads },
  );
}

interface Look extends Pick<Mark, 'label' | 'detail' | 'description'> {
  /** One for each qubit, or one for them all. */
  readonly shapes: readonly Shape[];
}

function lookOf(step: Step): Look {
  switch (step.kind) {
    case 'gate':
      return lookOfGate(step);
    case 'measure':
      return { shapes: ['meter'], label: '', description: 'measure' };
    case 'reset':
      return { shapes: ['box'], label: '|0⟩', description: 'reset' };
    case 'barrier':
      return { shapes: ['barrier'], label: '', description: 'barrier' };
    case 'delay':
      return {
        shapes: ['box'],
        label: 'delay',
        description: `delay of ${step.duration} ${step.unit}`,
      };
  }
}

function lookOfGate({ name, params, qubits, controls = [], power, inverted }: Gate): Look {
  const own = GATES[name].qubits.filter((role) => role.startsWith('control')).length;
  const base = own > 0 ? name.toLowerCase().replace(/^c(\d|c)?/u, '') : name;
  const marks = `${power === undefined ? '' : `^${brief(power)}`}${inverted ? '†' : ''}`;
  const plain = marks === '' ? SYMBOLS[base] : undefined;
  const states = [...controls, ...new Array<boolean>(own).fill(true)];
  const target = plain === 'plus' && states.length === 0 ? 'box' : (plain ?? 'box');
  const angles = params.map(brief);
  const modifiers = controls.map((state) => (state ? 'ctrl @ ' : 'negctrl @ ')).join('');
  return {
    shapes: qubits.map((_, place) => {
      if (place >= states.length) return target;
      return states[place] ? 'control' : 'open';
    }),
    label: base + (power === undefined ? marks : ''),
    detail: power === undefined ? (angles.length > 1 ? '…' : angles[0]) : marks,
    description: `${modifiers}${name}${angles.length > 0 ? `(${angles.join(', ')})` : ''}${marks}`,
  };
}

const SYMBOLS: Readonly<Record<string, Shape>> = { x: 'plus', swap: 'cross' };

function brief(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** A barrier across a wide register would otherwise take a page to read out. */
const MOST_NAMES = 8;

function namesOf(registers: readonly Register[], wires: readonly number[]): string {
  const names = wires.slice(0, MOST_NAMES).map((wire) => {
    const { name, start } = registers.findLast((register) => register.start <= wire)!;
    return name === '$' ? `$${wire - start}` : `${name}[${wire - start}]`;
  });
  const more = wires.length - names.length;
  return names.join(' ') + (more > 0 ? ` and ${more} more` : '');
}
