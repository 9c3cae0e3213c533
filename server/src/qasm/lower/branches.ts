import type { Condition, Operation } from '../../circuit/circuit';
import { QASM_LIMITS } from '../limits';
import { cannotRun } from '../reporter';
import type { Expression, If, Statement } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { isTrue, requireWidth } from './arithmetic';
import { evaluate, wiresOf } from './evaluate';
import { emit, type Machine, spend } from './machine';
import { listOf } from './operations';

/** A condition on measured bits becomes a branch. Any other is decided here. */
export function branch(machine: Machine, statement: If): void {
  const { line } = machine;
  const condition =
    comparison(machine, statement.condition) ?? tabulate(machine, statement.condition);
  if (condition.bits.length === 0) {
    const chosen = condition.values.length > 0 ? statement.whenTrue : statement.whenFalse;
    return chosen && machine.run(chosen);
  }
  const whenTrue = collect(machine, statement.whenTrue);
  const whenFalse = collect(machine, statement.whenFalse);
  emit(machine, { kind: 'branch', condition, whenTrue, whenFalse, line }, statement);
}

/** `register == integer`, which may be of any width. */
function comparison(machine: Machine, node: Expression): Condition | undefined {
  if (node.kind !== 'binary' || node.operator !== '==') return undefined;
  const { left, right } = node;
  const base = baseOf(left);
  const isBits = base.kind === 'identifier' && machine.symbols[base.symbol]?.kind === 'bit';
  if (!isBits || right.kind !== 'number' || !right.isInteger || right.unit) return undefined;
  const bits = listOf(wiresOf(machine, left));
  spend(machine, bits.length, node);
  requireWidth(right.digits.length, right);
  const value = BigInt(right.digits);
  const fits = value >> BigInt(bits.length) === 0n;
  return { bits, values: fits ? [value.toString(2).padStart(bits.length, '0')] : [] };
}

/** Evaluates the condition for every value of the bits that it reads. */
function tabulate(machine: Machine, node: Expression): Condition {
  const places = new Map<number, number>();
  const holds = (assumed: number): boolean => {
    machine.readBit = (bit) => {
      const place = places.get(bit) ?? places.size;
      places.set(bit, place);
      return ((assumed >> place) & 1) === 1;
    };
    try {
      return isTrue(evaluate(machine, node));
    } finally {
      machine.readBit = undefined;
    }
  };
  holds(0);
  if (places.size > QASM_LIMITS.conditionBits) {
    throw cannotRun(`This condition on more than ${QASM_LIMITS.conditionBits} bits`, node);
  }
  const values: string[] = [];
  for (let assumed = 0; assumed < 2 ** places.size; assumed++) {
    if (holds(assumed)) values.push(assumed.toString(2).padStart(places.size, '0'));
  }
  return { bits: [...places.keys()], values };
}

function collect(machine: Machine, body: Statement | undefined): Operation[] {
  const outer = machine.output;
  const operations: Operation[] = [];
  machine.output = operations;
  try {
    if (body) machine.run(body);
  } finally {
    machine.output = outer;
  }
  return operations;
}
