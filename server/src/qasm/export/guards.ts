// Branches in OpenQASM 2, which can only compare a whole register with a number, anew for each
// operation.
import type { Branch, Condition, Operation, Register } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { registerOf, wholeRegister } from './registers';

export interface Guarded {
  readonly operation: Exclude<Operation, Branch>;
  /** The operation is written once after each of these, of which at most one holds. */
  readonly guards: readonly string[];
}

/** The operations of a branch and of those inside it, with the registers of `guardableRegisters`. */
export function guardBranch(branch: Branch, registers: readonly Register[]): Guarded[] {
  const result = tryGuarding(branch, registers);
  if (typeof result !== 'string') return result;
  const message = `OpenQASM 2 cannot say ${result}. Use OpenQASM 3.`;
  throw new NoisefoldError('cannot-print', message, branch.line);
}

/**
 * The registers themselves if they serve every branch. Otherwise they are cut and joined, so that
 * the bits that a branch reads lie in one small register. Every bit keeps its number.
 */
export function guardableRegisters(
  operations: readonly Operation[],
  registers: readonly Register[],
): readonly Register[] {
  const branches = operations.filter((operation) => operation.kind === 'branch');
  if (branches.every((each) => typeof tryGuarding(each, registers) !== 'string')) return registers;
  const spans = branches.map(spanOf).filter(({ start, end }) => start < end);
  const edges = new Set([
    ...registers.flatMap(({ start, size }) => [start, start + size]),
    ...spans.flatMap(({ start, end }) => [start, end]),
  ]);
  const isHidden = (bit: number) => Boolean(registerOf(registers, bit).isHidden);
  for (const { start, end } of spans) {
    for (let bit = start + 1; bit < end; bit++) {
      if (isHidden(bit) === isHidden(bit - 1)) edges.delete(bit);
    }
  }
  const sorted = [...edges].sort((a, b) => a - b);
  return sorted.slice(0, -1).map((start, index) => ({
    ...registerOf(registers, start),
    start,
    size: sorted[index + 1] - start,
  }));
}

/** Each value of the register can cost a line for each operation. */
const WIDEST_LISTED_REGISTER = 8;

/** An operation, and how each condition around it must come out. */
interface Leaf {
  readonly operation: Guarded['operation'];
  readonly path: readonly { readonly condition: Condition; readonly holds: boolean }[];
}

/** Gives what stands in the way, if something does. */
function tryGuarding(branch: Branch, registers: readonly Register[]): Guarded[] | string {
  const leaves = leavesOf([branch], []);
  const { start, end } = spanOf(branch);
  if (start >= end) {
    const running = leaves.filter(({ path }) => follows(path, () => '0'));
    return running.map(({ operation }) => ({ operation, guards: [''] }));
  }
  const register = registerOf(registers, start);
  if (end > register.start + register.size) return 'a condition on both local and global bits';
  const guarded: Guarded[] = [];
  for (const [index, { operation, path }] of leaves.entries()) {
    const values = valuesFollowing(path, register);
    if (!values) return `this condition on ${register.size} bits`;
    // Only the very last comparison may be followed by a change to what it compares.
    const bit = operation.kind === 'measure' ? operation.bit : undefined;
    const isLast = index === leaves.length - 1 && values.length <= 1;
    if (!isLast && bit !== undefined && registerOf(registers, bit) === register) {
      return 'a block that measures into its own condition';
    }
    // A number too large for the register keeps an operation that never runs.
    const numbers = values.length > 0 ? values : [1n << BigInt(register.size)];
    guarded.push({
      operation,
      guards: numbers.map((value) => `if (${register.name} == ${value}) `),
    });
  }
  return guarded;
}

function leavesOf(operations: readonly Operation[], path: Leaf['path']): Leaf[] {
  return operations.flatMap((operation) => {
    if (operation.kind !== 'branch') return { operation, path };
    const { condition, whenTrue, whenFalse } = operation;
    return [
      ...leavesOf(whenTrue, [...path, { condition, holds: true }]),
      ...leavesOf(whenFalse, [...path, { condition, holds: false }]),
    ];
  });
}

/** The range that holds the bits that the branch and those inside it read. */
function spanOf(branch: Branch): { start: number; end: number } {
  const bitsRead = (operation: Operation): readonly number[] =>
    operation.kind === 'branch'
      ? operation.condition.bits.concat(
          [...operation.whenTrue, ...operation.whenFalse].flatMap(bitsRead),
        )
      : [];
  const bits = bitsRead(branch);
  return {
    start: bits.reduce((least, bit) => Math.min(least, bit), Infinity),
    end: bits.reduce((most, bit) => Math.max(most, bit + 1), 0),
  };
}

/** The register's values that lead along the path, unless they are too many to try. */
function valuesFollowing(path: Leaf['path'], register: Register): bigint[] | undefined {
  const pinned = path.find(
    ({ condition, holds }) => holds && wholeRegister([register], condition.bits),
  );
  if (!pinned && register.size > WIDEST_LISTED_REGISTER) return undefined;
  const candidates = pinned
    ? pinned.condition.values.map((value) => BigInt(`0b${value}`))
    : Array.from({ length: 2 ** register.size }, (_, value) => BigInt(value));
  return candidates.filter((value) =>
    follows(path, (bit) => String((value >> BigInt(bit - register.start)) & 1n)),
  );
}

function follows(path: Leaf['path'], digitOf: (bit: number) => string): boolean {
  return path.every(
    ({ condition: { bits, values }, holds }) =>
      values.includes(bits.map(digitOf).reverse().join('')) === holds,
  );
}
