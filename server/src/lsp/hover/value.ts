import { basename } from 'node:path';
import { CONSTANTS } from '../../qasm/builtins';
import type { QasmSymbol } from '../../qasm/check/symbols';
import { documentationOf, headline, isInput } from '../../qasm/query/declarations';
import { pathAt } from '../../qasm/query/nodes';
import { codeBlock, prose } from '../markdown';
import type { Target } from '../mentions';
import type { OpenFile } from '../workspace';

/** Anything but a gate. */
export function describeValue(file: OpenFile, target: Target): (string | undefined)[] {
  const { symbol, index } = target;
  const { version, constantValue } = file.analysis;
  const value = symbol.declaration ? constantValue(index) : CONSTANTS[version].get(symbol.name);
  const line = headline(file, symbol);
  const isUnbound = value === undefined && isInput(file, symbol);
  return [
    codeBlock(value === undefined ? line : `${line} = ${shortened(String(value))}`),
    prose(documentationOf(file, symbol)),
    roleOf(symbol) ?? describeWires(file, target),
    isUnbound ? `Give it a value with \`// noisefold.input: ${symbol.name}=VALUE\`.` : undefined,
    declaredIn(symbol),
  ];
}

export function declaredIn({ file }: QasmSymbol): string | undefined {
  return file?.path && `Declared in ${prose(basename(file.path))}.`;
}

const MOST_CHARACTERS = 200;
const MOST_RUNS = 12;

function shortened(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

function roleOf(symbol: QasmSymbol): string | undefined {
  if (symbol.kind === 'parameter') return 'An angle that the gate is given.';
  if (!('isArgument' in symbol && symbol.isArgument)) return undefined;
  return symbol.type ? 'An argument of the subroutine.' : 'A qubit that the gate is given.';
}

/** These are the numbers that observables and bit strings go by. */
function describeWires(file: OpenFile, { symbol, index, start }: Target): string | undefined {
  const wires = file.analysis.wiresOf(index);
  if (!wires?.length || symbol.kind === 'gate' || symbol.kind === 'function') return undefined;
  const isQuantum = symbol.kind === 'qubit' || symbol.valueType?.name === 'qubit';
  const noun = isQuantum ? 'Qubit' : 'Bit';
  if (wires.length === 1) return `${noun} ${wires[0]} of the circuit.`;
  const whole = `${noun}s ${listOf(wires)} of the circuit.`;
  const [parent, name] = pathAt(file.analysis.program, start).slice(-2);
  const item = parent?.kind === 'index' && parent.target === name ? parent.items[0] : undefined;
  if (item?.kind !== 'number' || wires[item.value] === undefined) return whole;
  return `${whole} \`${symbol.name}[${item.value}]\` is ${noun.toLowerCase()} ${wires[item.value]}.`;
}

/** As in "0 to 3, 7, 5". */
function listOf(wires: readonly number[]): string {
  const runs: string[] = [];
  for (let first = 0; first < wires.length;) {
    if (runs.length === MOST_RUNS) return `${runs.join(', ')}, …`;
    let last = first;
    while (wires[last + 1] === wires[last] + 1) last++;
    if (last === first + 1) last = first;
    runs.push(last > first ? `${wires[first]} to ${wires[last]}` : String(wires[first]));
    first = last + 1;
  }
  return runs.join(', ');
}
