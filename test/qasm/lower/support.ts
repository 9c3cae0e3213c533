import { expect } from 'vitest';
import type { Gate, Operation } from '../../../server/src/circuit/circuit';
import { analyse, type AnalyseOptions } from '../../../server/src/qasm/analyse';
import { circuitIn, V3 } from '../sources';

export function withInputs(values: Record<string, string>): AnalyseOptions {
  return { inputs: () => new Map(Object.entries(values)) };
}

/** The operations that follow the declarations of `V3`, in short. */
export function lowered(source: string, options?: AnalyseOptions): string {
  return inShort(circuitIn(V3 + source, options).operations);
}

/** The value of the expression after the statements, as a gate's angle shows it. */
export function valueOf(expression: string, statements = '', options?: AnalyseOptions): number {
  const { operations } = circuitIn(`${V3} ${statements} rz(${expression}) q[0];`, options);
  return (operations.at(-1) as Gate).params[0];
}

/** The only error or info is over what stands between « and ». */
export function expectFault(marked: string, code: string, message = '', options?: AnalyseOptions) {
  const analysis = analyse(marked.replace(/[«»]/g, ''), options);
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  const found = analysis.diagnostics.filter(({ severity }) => severity !== 'warning');
  expect(found).toMatchObject([{ code, start, end, message: expect.stringContaining(message) }]);
  expect(analysis.circuit).toBeUndefined();
  expect(analysis.unsupported).toBe(found[0].severity === 'info' ? found[0] : undefined);
}

function inShort(operations: readonly Operation[]): string {
  return operations.map(oneInShort).join('; ');
}

function oneInShort(operation: Operation): string {
  switch (operation.kind) {
    case 'gate': {
      const { name, params, qubits, controls, power, inverted } = operation;
      const angles = params.length > 0 ? `(${params.map((angle) => +angle.toFixed(6))})` : '';
      const states = controls ? `[${controls.map(Number).join('')}]` : '';
      return `${states}${name}${angles}${power ? `^${power}` : ''}${inverted ? '†' : ''} ${qubits}`;
    }
    case 'measure':
      return `M ${operation.qubit}>${operation.bit ?? ''}`;
    case 'reset':
      return `reset ${operation.qubit}`;
    case 'barrier':
      return `barrier ${operation.qubits}`;
    case 'delay':
      return `delay ${operation.duration}${operation.unit} ${operation.qubits}`;
    case 'branch': {
      const { condition, whenTrue, whenFalse } = operation;
      const otherwise = whenFalse.length > 0 ? ` else {${inShort(whenFalse)}}` : '';
      return `if ${condition.bits}=${condition.values} {${inShort(whenTrue)}}${otherwise}`;
    }
  }
}
