// Runs both sides of a decision that measurements make. Their operations become a branch, and
// each variable that they change becomes a choice between its two values.
import type { Operation } from '../../circuit/circuit';
import { QASM_LIMITS } from '../limits';
import { cannotRun } from '../reporter';
import type { Span } from '../syntax/tree';
import { setCell } from './cells';
import { decide, possibleLeaves } from './lift';
import { type Context, emit, type Machine, need, spend, within } from './machine';
import type { Cell, Variable } from './state';
import {
  type Bit,
  type Choice,
  type Dependent,
  isKind,
  isKnown,
  isSized,
  UNKNOWN,
  type Unknown,
  type Value,
  type Word,
} from './values';
import { conditionOf, newVariable, valueOf } from './variables';
import { bitsOf, pack, wordOf } from './words';

type Side = () => Value | void;

interface Decision {
  readonly condition: Bit;
  readonly span: Span;
  /** The sides only try out the values of something, and are not written in the program. */
  readonly isTrial?: boolean;
  /** Bits that are still 0, to be named in the condition so that it covers a whole register. */
  readonly blanks?: readonly Variable[];
}

/** Gives what the sides give, chosen by the condition. */
export function fork(
  machine: Machine,
  decision: Decision,
  whenTrue: Side,
  whenFalse?: Side,
): Value | undefined {
  const condition = decide(machine, decision.condition);
  if (typeof condition === 'boolean') return (condition ? whenTrue() : whenFalse?.()) ?? undefined;
  const { span, isTrial } = decision;
  const { diagrams, context, line } = machine;
  if (context.depth >= QASM_LIMITS.nesting / 2) {
    throw cannotRun('This', span, 'It lies inside too many decisions on measured bits.');
  }
  spend(machine, FORK_STEPS, span);
  const runWhere = (isTaken: Bit, side: Side | undefined) => {
    const where = isKind(isTaken, 'unknown')
      ? { doubt: isTaken }
      : { path: diagrams.and(isTaken, context.path), isTrial };
    return runSide(machine, where, span, side);
  };
  const first = runWhere(condition, whenTrue);
  const second = runWhere(whenFalse ? diagrams.not(condition) : false, whenFalse);
  machine.line = line;
  // The branch reads the bits as they were, so it comes before they are merged.
  emitBranch(machine, { ...decision, condition }, first.output, second.output);
  mergeCells(machine, condition, first.after, second.after, span);
  return merge(machine, condition, first.result, second.result, span);
}

/**
 * Runs the action once for each way in which measurements can settle the values. If one of them is
 * unknown, the action is not run, and that is the result.
 */
export function forEachCase<Leaves extends readonly unknown[]>(
  machine: Machine,
  values: { readonly [Place in keyof Leaves]: Dependent<Leaves[Place]> },
  span: Span,
  action: (leaves: Leaves) => Value | void,
): Value | undefined {
  const open = values.filter((value) => !isKnown(value)) as (Choice<unknown> | Unknown)[];
  if (open.length === 0) return action(values as unknown as Leaves) ?? undefined;
  const unknown = open.find((value) => value.kind === 'unknown');
  const choice = open[0] as Choice<unknown>;
  const leaves = unknown ? [] : possibleLeaves(machine, choice);
  if (unknown || (leaves.length > 2 && choice.ways > QASM_LIMITS.conditionValues)) {
    need(machine, unknown ?? UNKNOWN, span);
    return unknown ?? UNKNOWN;
  }
  const assuming = (value: unknown) => () => {
    const narrowed: unknown = values.map((each) => (each === choice ? value : each));
    return forEachCase(machine, narrowed as Leaves, span, action);
  };
  const { diagrams } = machine;
  if (leaves.length === 1) return assuming(leaves[0])();
  if (leaves.length > 2) {
    const decision = { condition: diagrams.bit(choice.variable), span, isTrial: true };
    return fork(machine, decision, assuming(choice.one), assuming(choice.zero));
  }
  const [otherwise, chosen] = leaves;
  const condition = diagrams.map<[unknown], boolean>([choice], ([leaf]) =>
    diagrams.isSame(leaf, chosen),
  );
  return fork(machine, { condition, span, isTrial: true }, assuming(chosen), assuming(otherwise));
}

const FORK_STEPS = 120;
const MERGE_STEPS = 40;

type Snapshots = Map<Cell<unknown>, Cell<unknown>>;

/** Leaves every cell as it found it. */
function runSide(
  machine: Machine,
  where: Partial<Context>,
  span: Span,
  side: Side | undefined,
): { output: Operation[]; after: Snapshots; result: Value | undefined } {
  const output: Operation[] = [];
  const journal = { start: ++machine.forks, before: new Map() as Snapshots };
  const result = side && within(machine, { ...where, output, journal }, span, side);
  const after: Snapshots = new Map();
  for (const [cell, before] of journal.before) {
    after.set(cell, { ...cell });
    Object.assign(cell, before);
  }
  return { output, after, result: result ?? undefined };
}

function emitBranch(
  machine: Machine,
  { condition: bit, blanks = [], span }: Decision,
  first: Operation[],
  second: Operation[],
): void {
  if (first.length === 0 && second.length === 0) return;
  const listed = isKind(bit, 'choice') ? conditionOf(machine, bit, blanks, span) : undefined;
  if (!listed) return need(machine, isKind(bit, 'unknown') ? bit : UNKNOWN, span);
  const { condition, holdsFor } = listed;
  const [whenTrue, whenFalse] = holdsFor ? [first, second] : [second, first];
  emit(machine, { kind: 'branch', condition, whenTrue, whenFalse, line: machine.line }, span);
}

function mergeCells(
  machine: Machine,
  condition: Bit,
  first: Snapshots,
  second: Snapshots,
  span: Span,
) {
  for (const cell of new Set([...first.keys(), ...second.keys()])) {
    spend(machine, MERGE_STEPS, span);
    const [one, zero] = [first.get(cell) ?? cell, second.get(cell) ?? cell];
    let { held } = cell;
    let value: Value | undefined;
    if (one.held && zero.held && one.held !== zero.held) {
      held = newVariable(machine, { sources: [one.held, zero.held], home: one.held.home });
      // The bit of the circuit makes this choice by itself.
      if (isAsMeasured(machine, one) && isAsMeasured(machine, zero)) value = valueOf(machine, held);
    }
    value ??= merge(machine, condition, one.value as Value, zero.value as Value, span);
    setCell(machine, cell, value, held);
  }
}

function isAsMeasured(machine: Machine, { value, held }: Cell<unknown>): boolean {
  return held !== undefined && value === valueOf(machine, held);
}

/** A side that gives nothing does not count. */
function merge(
  machine: Machine,
  condition: Bit,
  one: Value | undefined,
  zero: Value | undefined,
  span: Span,
): Value | undefined {
  if (one === undefined || zero === undefined) return one ?? zero;
  if (isKind(one, 'array') && isKind(zero, 'array') && one.shape.join() === zero.shape.join()) {
    const elements = one.elements.map((element, index) =>
      merge(machine, condition, element, zero.elements[index], span),
    );
    return { ...one, elements: elements as Value[] };
  }
  if (isKind(one, 'array') || isKind(zero, 'array')) return UNKNOWN;
  const { diagrams } = machine;
  const word = isKind(one, 'word') ? one : zero;
  if (isKind(word, 'word') && isLike(word, one) && isLike(word, zero)) {
    const [ones, zeros] = [one, zero].map((side) => bitsOf(machine, side, word.bits.length, span));
    const bits = ones.map((bit, place) => diagrams.choose<boolean>(condition, bit, zeros[place]));
    return wordOf(word.type, bits);
  }
  const packed = (side: typeof one) => (isKind(side, 'word') ? pack(machine, side, span) : side);
  return diagrams.choose(condition, packed(one), packed(zero)) as Value;
}

function isLike({ type, bits }: Word, value: Value): boolean {
  if (isSized(value)) return value.kind === type && value.width === bits.length;
  if (isKind(value, 'word')) return value.type === type && value.bits.length === bits.length;
  return typeof value === 'bigint' && type === 'int' && BigInt.asIntN(bits.length, value) === value;
}
