import {
  type Branch,
  type Circuit,
  flatten,
  type Operation,
  type Register,
} from '../circuit/circuit';
import { printAngle } from './export/angles';
import { printCondition, version2Guards } from './export/conditions';
import { definitionFor, printedName } from './export/definitions';
import { printWire, registerNamer } from './export/registers';
import type { Version } from './syntax/tree';

/**
 * OpenQASM that reads back as the same circuit. Gates that the version's library lacks are
 * defined in the file. OpenQASM 2 forces two changes: a branch becomes one `if` per operation,
 * and outcomes that are thrown away go to a spare bit. A branch that it cannot express at all is
 * refused with a `NoisefoldError`.
 */
export function printCircuit(circuit: Circuit, version: Version): string {
  const definitions = new Map<string, string | undefined>();
  let discards = false;
  for (const operation of flatten(circuit.operations)) {
    if (operation.kind === 'measure') discards ||= operation.bit === undefined;
    if (operation.kind !== 'gate' || definitions.has(printedName(operation))) continue;
    definitions.set(printedName(operation), definitionFor(operation, version));
  }
  const { qubitRegisters, bitRegisters } = circuit;
  const rename = registerNamer(version, definitions.keys(), [...qubitRegisters, ...bitRegisters]);
  const spare = discards && version === 2 ? [{ name: 'spare', start: circuit.bits, size: 1 }] : [];
  const layout: Layout = {
    version,
    qubits: qubitRegisters.map(rename),
    bits: [...bitRegisters, ...spare].map(rename),
    spareBit: circuit.bits,
  };
  const declare = (modern: string, old: string) => (register: Register) =>
    version === 2
      ? `${old} ${register.name}[${register.size}];`
      : `${modern}[${register.size}] ${register.name};`;
  return [
    `OPENQASM ${version}.0;`,
    `include "${version === 2 ? 'qelib1' : 'stdgates'}.inc";`,
    ...[...definitions.values()].filter((definition) => definition !== undefined),
    ...layout.qubits.map(declare('qubit', 'qreg')),
    ...layout.bits.map(declare('bit', 'creg')),
    ...printOperations(circuit.operations, layout),
    '',
  ].join('\n');
}

interface Layout {
  readonly version: Version;
  readonly qubits: readonly Register[];
  readonly bits: readonly Register[];
  readonly spareBit: number;
}

function printOperations(operations: readonly Operation[], layout: Layout): string[] {
  return operations.flatMap((operation) => printOperation(operation, layout));
}

function printOperation(operation: Operation, layout: Layout): string | string[] {
  const qubit = (wire: number) => printWire(layout.qubits, wire);
  switch (operation.kind) {
    case 'gate': {
      const { params, qubits } = operation;
      const angles = params.length > 0 ? `(${params.map(printAngle).join(', ')})` : '';
      return `${printedName(operation)}${angles} ${qubits.map(qubit).join(', ')};`;
    }
    case 'measure': {
      const measurement = `measure ${qubit(operation.qubit)}`;
      if (layout.version === 3 && operation.bit === undefined) return `${measurement};`;
      const bit = printWire(layout.bits, operation.bit ?? layout.spareBit);
      return layout.version === 2 ? `${measurement} -> ${bit};` : `${bit} = ${measurement};`;
    }
    case 'reset':
      return `reset ${qubit(operation.qubit)};`;
    case 'barrier':
      if (operation.qubits.length === 0) return [];
      return `barrier ${operation.qubits.map(qubit).join(', ')};`;
    case 'delay':
      return `delay[${operation.duration}${operation.unit}] ${operation.qubits.map(qubit).join(', ')};`;
    case 'branch':
      return layout.version === 2 ? printGuarded(operation, layout) : printIf(operation, layout);
  }
}

function printIf({ condition, whenTrue, whenFalse }: Branch, layout: Layout): string[] {
  const block = (operations: readonly Operation[]) =>
    printOperations(operations, layout).map((line) => `  ${line}`);
  const otherwise = whenFalse.length > 0 ? ['} else {', ...block(whenFalse)] : [];
  return [
    `if (${printCondition(condition, layout.bits)}) {`,
    ...block(whenTrue),
    ...otherwise,
    '}',
  ];
}

/** A barrier cannot be conditional in OpenQASM 2, and does no harm where it is not. */
function printGuarded(branch: Branch, layout: Layout): string[] {
  const guards = version2Guards(branch, layout.bits);
  return (['whenTrue', 'whenFalse'] as const).flatMap((block) =>
    branch[block].flatMap((operation) => {
      const text = printOperation(operation, layout);
      return operation.kind === 'barrier' ? text : guards[block].map((guard) => `${guard} ${text}`);
    }),
  );
}
