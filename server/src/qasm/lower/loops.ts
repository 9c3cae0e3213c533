// Loops are unrolled. Where measurements decide whether one goes on, the rest of it is a branch.
import { QASM_LIMITS } from '../limits';
import { cannotRun, Fault } from '../reporter';
import type { IndexItem, Span, Statement } from '../syntax/tree';
import { write } from './cells';
import { keywordOf, leave, runBody, settle, unlessLeft } from './flow';
import { forEachCase, fork } from './fork';
import { zeroStep } from './indices';
import { decide } from './lift';
import { isRunnable, type Machine, need, report, spend, within } from './machine';
import { onScalar, truthOf } from './operators';
import { bind, forgetAssigned } from './places';
import { newPlace } from './types';
import {
  type Bit,
  type Dependent,
  isKind,
  isSized,
  type Scalar,
  toInteger,
  UNKNOWN,
  type Unknown,
  type Value,
  wrongType,
} from './values';
import { bitsOf } from './words';

type For = Statement & { kind: 'for' };
type While = Statement & { kind: 'while' };

interface Loop {
  readonly statement: For | While;
  readonly span: Span;
  /** Whether this round, from 0, takes place. */
  readonly goesOn: (round: number) => Bit;
  readonly valueAt?: (round: number) => Value;
}

export function runLoop(machine: Machine, statement: For | While): void {
  const span = keywordOf(statement);
  const { loop, site } = machine.context;
  const stepLimit = Math.min(machine.context.stepLimit, machine.steps + QASM_LIMITS.loopSteps);
  within(machine, { loop: loop ?? site?.span ?? span, stepLimit, isGlobal: false }, span, () => {
    if (statement.kind === 'for') return runFor(machine, statement, span);
    const { condition } = statement;
    const goesOn = () => truthOf(machine, machine.evaluate(condition), condition);
    iterate(machine, { statement, span, goesOn }, 0, 0);
  });
  settle(machine, 'break');
}

const ROUND_STEPS = 20;

function runFor(machine: Machine, statement: For, span: Span): void {
  const { values } = statement;
  const over = (count: number, valueAt: Loop['valueAt']) =>
    iterate(machine, { statement, span, goesOn: (round) => round < count, valueAt }, 0, 0);
  let result: Value | void;
  if (values.kind === 'range') {
    result = forEachCase<bigint[]>(
      machine,
      boundsOf(machine, values),
      values,
      ([from, step, to]) => {
        if (step === 0n) throw zeroStep(values.step ?? values);
        const isEmpty = step > 0n ? to < from : to > from;
        over(isEmpty ? 0 : Number((to - from) / step) + 1, (round) => from + BigInt(round) * step);
      },
    );
  } else {
    const items = itemsOf(machine, values);
    result = 'length' in items ? over(items.length, (round) => items[round]) : items;
  }
  if (isKind(result, 'unknown')) runBlind(machine, statement, result);
}

function boundsOf(machine: Machine, range: IndexItem & { kind: 'range' }): Dependent<bigint>[] {
  const { from, step, to } = range;
  if (!from || !to) {
    throw new Fault(
      'invalid-value',
      'The range of a loop needs both its ends, as in [0:3].',
      range,
    );
  }
  const role = 'Each part of a range';
  return [from, step, to].map((part) =>
    part
      ? onScalar(machine, machine.evaluate(part), part, (leaf) => toInteger(leaf, role, part))
      : 1n,
  );
}

function itemsOf(
  machine: Machine,
  node: Exclude<IndexItem, { kind: 'range' }>,
): readonly Value[] | Unknown {
  if (node.kind === 'set') return node.elements.map(machine.evaluate);
  const value = machine.evaluate(node);
  if (isKind(value, 'unknown')) return value;
  if (isKind(value, 'array') && value.shape.length === 1) return value.elements;
  if (isKind(value, 'word') && value.type === 'bit') return value.bits;
  let sample = value;
  while (isKind(sample, 'choice')) sample = sample.zero;
  if (isSized(sample) && sample.kind === 'bit') {
    return bitsOf(machine, value as Dependent<Scalar>, sample.width, node);
  }
  throw wrongType('What a loop goes through', 'a range, a set, bits or a flat array', value, node);
}

/** `measured` counts the rounds before this one that took place only for some outcomes. */
function iterate(machine: Machine, loop: Loop, first: number, measured: number): void {
  const { statement, span } = loop;
  const { line } = machine;
  for (let round = first; ; round++) {
    machine.line = line;
    spend(machine, ROUND_STEPS, span);
    const condition = decide(
      machine,
      unlessLeft(machine, span, () => loop.goesOn(round)),
    );
    if (condition === false) return;
    if (isKind(condition, 'unknown')) return runBlind(machine, statement, condition);
    // With no circuit to be had, a loop is run only to find faults, which is worth little work.
    if (!isRunnable(machine) && (condition !== true || machine.steps > QASM_LIMITS.searchSteps)) {
      return runBlind(machine, statement, UNKNOWN);
    }
    const runRound = () => {
      leave(machine, 'none');
      runOnce(machine, statement, loop.valueAt?.(round));
    };
    if (condition === true) {
      runRound();
    } else if (measured < QASM_LIMITS.measuredRounds) {
      return void fork(machine, { condition, span, isTrial: measured > 0 }, () => {
        runRound();
        machine.line = line;
        iterate(machine, loop, round + 1, measured + 1);
      });
    } else {
      const why = `A circuit has no loops, so it must end within ${QASM_LIMITS.measuredRounds} rounds whatever is measured.`;
      report(machine, cannotRun('A loop on a measurement', span, why));
      return runBlind(machine, statement, UNKNOWN);
    }
  }
}

function runOnce(machine: Machine, statement: For | While, value: Value | undefined): void {
  if (statement.kind === 'for' && value !== undefined) {
    const place = newPlace(machine, statement.type);
    write(machine, place, value, statement.values);
    bind(machine, statement.name, place);
  }
  runBody(machine, statement.body);
  settle(machine, 'continue');
}

/** Runs the body once for all rounds, with no knowledge of what differs between them. */
function runBlind(machine: Machine, statement: For | While, unknown: Unknown): void {
  const span = keywordOf(statement);
  need(machine, unknown, span);
  forgetAssigned(machine, statement, unknown);
  fork(machine, { condition: unknown, span }, () => {
    leave(machine, 'none');
    runOnce(machine, statement, unknown);
  });
}
