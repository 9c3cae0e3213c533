import {
  type Branch,
  type Circuit,
  flatten,
  type Operation,
  type Register,
} from '../circuit/circuit';
import { callsOf } from './export/calls';
import { type ConditionScope, printBranch } from './export/conditions';
import { guardableRegisters, guardBranch } from './export/guards';
import { PHYSICAL, printWire, registerNamer } from './export/registers';
import type { Version } from './syntax/tree';

/**
 * OpenQASM that reads back as the same circuit, in forms that Qiskit reads too. Gates that the
 * version lacks are defined in the file. docs/export.md lists where the structure changes while the
 * effect does not. What the version cannot express at all is refused with a `NoisefoldError`.
 */
export function printCircuit(circuit: Circuit, version: Version): string {
  const definitions = definitionsIn(circuit, version);
  const { qubitRegisters, operations } = circuit;
  const bitRegisters = printedBitRegisters(circuit, version);
  const rename = registerNamer(version, definitions.keys(), [...qubitRegisters, ...bitRegisters]);
  // Qiskit does not take physical qubits beside declared ones.
  const isPhysical = version === 3 && qubitRegisters.every(({ name }) => name === PHYSICAL);
  const aliases = new Map<string, string>();
  const layout: Layout = {
    version,
    qubits: isPhysical ? qubitRegisters : qubitRegisters.map(rename),
    bits: bitRegisters.map(rename),
    spareBit: circuit.bits,
    alias: (expression) => {
      const name = aliases.get(expression) ?? rename({ name: 'tested', start: 0, size: 0 }).name;
      aliases.set(expression, name);
      return name;
    },
  };
  const statements = printOperations(operations, layout);
  const declare = (modern: string, old: string) => (register: Register) =>
    version === 2
      ? `${old} ${register.name}[${register.size}];`
      : `${modern}[${register.size}] ${register.name};`;
  return [
    `OPENQASM ${version}.0;`,
    `include "${version === 2 ? 'qelib1' : 'stdgates'}.inc";`,
    ...definitions.values(),
    ...(isPhysical ? [] : layout.qubits.map(declare('qubit', 'qreg'))),
    ...layout.bits.map(declare('bit', 'creg')),
    ...[...aliases].map(([expression, name]) => `let ${name} = ${expression};`),
    ...statements,
    '',
  ].join('\n');
}

interface Layout extends ConditionScope {
  readonly version: Version;
  readonly qubits: readonly Register[];
  readonly spareBit: number;
}

function definitionsIn({ operations }: Circuit, version: Version): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const operation of flatten(operations)) {
    if (operation.kind !== 'gate' && operation.kind !== 'delay') continue;
    for (const { needs } of callsOf(operation, version)) {
      if (needs && !definitions.has(needs.name)) definitions.set(needs.name, needs.definition());
    }
  }
  return definitions;
}

/** Neither OpenQASM 2 nor Qiskit can throw an outcome away, so such outcomes go to a spare bit. */
function printedBitRegisters(circuit: Circuit, version: Version): readonly Register[] {
  const { operations, bitRegisters, bits } = circuit;
  const discards = flatten(operations).some(
    (each) => each.kind === 'measure' && each.bit === undefined,
  );
  const spare = discards ? [{ name: 'spare', start: bits, size: 1, isHidden: true }] : [];
  const registers = [...bitRegisters, ...spare];
  return version === 2 ? guardableRegisters(operations, registers) : registers;
}

function printOperations(operations: readonly Operation[], layout: Layout): string[] {
  return operations.flatMap((operation) => printOperation(operation, layout));
}

function printOperation(operation: Operation, layout: Layout): readonly string[] {
  const { version } = layout;
  const list = (qubits: readonly number[]) =>
    qubits.map((wire) => printWire(layout.qubits, wire)).join(', ');
  switch (operation.kind) {
    case 'gate':
    case 'delay':
      return callsOf(operation, version).map(({ head, qubits }) => `${head} ${list(qubits)};`);
    case 'measure': {
      const measurement = `measure ${list([operation.qubit])}`;
      const bit = printWire(layout.bits, operation.bit ?? layout.spareBit);
      return [version === 2 ? `${measurement} -> ${bit};` : `${bit} = ${measurement};`];
    }
    case 'reset':
      return [`reset ${list([operation.qubit])};`];
    case 'barrier':
      return operation.qubits.length > 0 ? [`barrier ${list(operation.qubits)};`] : [];
    case 'branch': {
      if (version === 2) return printGuarded(operation, layout);
      const whenTrue = printOperations(operation.whenTrue, layout);
      const whenFalse = printOperations(operation.whenFalse, layout);
      return printBranch(operation.condition, whenTrue, whenFalse, layout);
    }
  }
}

/** A barrier cannot be conditional in OpenQASM 2, and does no harm where it is not. */
function printGuarded(branch: Branch, layout: Layout): string[] {
  return guardBranch(branch, layout.bits).flatMap(({ operation, guards }) => {
    const lines = printOperation(operation, layout);
    if (operation.kind === 'barrier') return lines;
    return lines.flatMap((line) => guards.map((guard) => guard + line));
  });
}
