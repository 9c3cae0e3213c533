// Branches in OpenQASM 3. Qiskit reads only a test of one bit, and `==` between bits and a number.
import type { Condition, Register } from '../../circuit/circuit';
import { printWire, registerOf, wholeRegister } from './registers';

export interface ConditionScope {
  readonly bits: readonly Register[];
  /** A name for an expression of bits, which the file declares with `let`. */
  readonly alias: (expression: string) => string;
}

/** The lines of a branch, from those of its blocks. */
export function printBranch(
  { bits, values }: Condition,
  whenTrue: readonly string[],
  whenFalse: readonly string[],
  scope: ConditionScope,
): readonly string[] {
  if (bits.length === 0) return values.length > 0 ? whenTrue : whenFalse;
  const whole = wholeRegister(scope.bits, bits);
  if (!whole && bits.length === 1 && values.length === 1) {
    const test = (values[0] === '1' ? '' : '!') + printWire(scope.bits, bits[0]);
    return printChain([test], whenTrue, whenFalse);
  }
  const subject = whole?.name ?? scope.alias(printSelection(bits, scope.bits));
  const holding = values.map((value) => BigInt(`0b${value}`));
  const isNegated = 2 * values.length > 2 ** bits.length;
  const listed = isNegated ? otherValues(holding, bits.length) : holding;
  const [block, otherwise] = isNegated ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
  const repeatedLines = (listed.length - 1) * block.length;
  if (listed.length > MOST_CHAIN_LINKS || repeatedLines > MOST_REPEATED_LINES) {
    return printSwitch(`uint[${bits.length}](${subject})`, listed, block, otherwise);
  }
  // A number too large for the bits keeps them in a condition that never holds.
  const numbers = listed.length > 0 ? listed : [1n << BigInt(bits.length)];
  return printChain(
    numbers.map((number) => `${subject} == ${number}`),
    block,
    otherwise,
  );
}

/** Each link nests one level deeper, and repeats the block with the chains inside it. */
const MOST_CHAIN_LINKS = 32;
const MOST_REPEATED_LINES = 100_000;

function printChain(
  tests: readonly string[],
  block: readonly string[],
  otherwise: readonly string[],
) {
  const links = tests.flatMap((test, index) => [
    `${index > 0 ? '} else ' : ''}if (${test}) {`,
    ...indent(block),
  ]);
  return [...links, ...(otherwise.length > 0 ? ['} else {', ...indent(otherwise)] : []), '}'];
}

function printSwitch(
  subject: string,
  numbers: readonly bigint[],
  block: readonly string[],
  otherwise: readonly string[],
): string[] {
  const cases = [`case ${numbers.join(', ')} {`, ...indent(block), '}'];
  const rest = otherwise.length > 0 ? ['default {', ...indent(otherwise), '}'] : [];
  return [`switch (${subject}) {`, ...indent([...cases, ...rest]), '}'];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function otherValues(values: readonly bigint[], width: number): bigint[] {
  const taken = new Set(values);
  const all = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
  return all.filter((value) => !taken.has(value));
}

/** As in `c[{2, 0}] ++ d[{1}]`. */
function printSelection(bits: readonly number[], registers: readonly Register[]): string {
  const runs: { register: Register; indices: number[] }[] = [];
  for (const bit of bits) {
    const register = registerOf(registers, bit);
    if (runs.at(-1)?.register !== register) runs.push({ register, indices: [] });
    runs[runs.length - 1].indices.push(bit - register.start);
  }
  return runs
    .map(({ register, indices }) => `${register.name}[{${indices.join(', ')}}]`)
    .join(' ++ ');
}
