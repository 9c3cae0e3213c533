// Blocks, `if` and `switch`, and the skipping of statements after `break`, `return` and their like.
import type { Expression, If, Span, Statement } from '../syntax/tree';
import { setCell } from './cells';
import { fork } from './fork';
import { type Machine, within } from './machine';
import { binary, truthOf } from './operators';
import type { Exit, Variable } from './state';
import { type Bit, isKind } from './values';
import { isBlank } from './variables';

/** The statements after an exit that only some outcomes take are run for the other outcomes. */
export function runSequence(
  machine: Machine,
  statements: readonly Statement[],
  run = machine.run,
  first = 0,
): void {
  for (let index = first; index < statements.length; index++) {
    if (machine.exit.value !== 'none') {
      const rest = () => runSequence(machine, statements, run, index);
      return void unlessLeft(machine, keywordOf(statements[index]), rest);
    }
    run(statements[index]);
  }
}

export function runBody(machine: Machine, body: Statement): void {
  const statements = body.kind === 'block' ? body.statements : [body];
  within(machine, LOCAL, body, () => runSequence(machine, statements));
}

/** Runs the action for the outcomes that have taken no exit. For the others the result is false. */
export function unlessLeft(machine: Machine, span: Span, action: () => Bit | void): Bit {
  if (machine.exit.value === 'none') return action() ?? false;
  const resume = () => {
    leave(machine, 'none');
    return action();
  };
  return fork(machine, { condition: exitIs(machine, 'none'), span }, resume, () => false) as Bit;
}

export function leave(machine: Machine, exit: Exit): void {
  setCell(machine, machine.exit, exit);
}

export function exitIs({ diagrams, exit }: Machine, kind: Exit): Bit {
  return diagrams.map<[Exit], boolean>([exit.value], ([taken]) => taken === kind);
}

/** The end of what this kind of exit leaves has been reached. */
export function settle(machine: Machine, kind: Exit): void {
  const { diagrams, exit } = machine;
  if (exit.value === 'none') return;
  const rest = diagrams.map<[Exit], Exit>([exit.value], ([taken]) =>
    taken === kind ? 'none' : taken,
  );
  setCell(machine, exit, rest);
}

export function runIf(machine: Machine, { condition: span, whenTrue, whenFalse }: If): void {
  const condition = truthOf(machine, machine.evaluate(span), span);
  fork(
    machine,
    { condition, span, blanks: blanksIn(machine, span) },
    () => runBody(machine, whenTrue),
    whenFalse && (() => runBody(machine, whenFalse)),
  );
}

/** One branch for each case, in a row, since a table of cases may be too long to nest. */
export function runSwitch(machine: Machine, statement: Statement & { kind: 'switch' }): void {
  const { diagrams } = machine;
  const { subject: span, cases } = statement;
  const subject = machine.evaluate(span);
  const misses = (label: Expression) =>
    truthOf(machine, binary(machine, '!=', subject, machine.evaluate(label), label), label);
  let isUnmatched: Bit = true;
  const conditions = cases.map(({ values }) => {
    if (!values) return undefined;
    const isMissed = diagrams.all(values.map(misses));
    const condition = diagrams.choose<boolean>(isMissed, false, isUnmatched);
    isUnmatched = diagrams.and(isMissed, isUnmatched);
    return condition;
  });
  const { line } = machine;
  cases.forEach(({ body }, index) => {
    machine.line = line;
    fork(machine, { condition: conditions[index] ?? isUnmatched, span }, () => {
      // Only another case can have taken an exit.
      leave(machine, 'none');
      runBody(machine, body);
    });
  });
}

/** Only the keyword is marked where a statement may go on for pages. */
export function keywordOf(statement: Statement): Span {
  const { kind, start } = statement;
  return LONG.has(kind) ? { start, end: start + kind.length } : statement;
}

const LOCAL = { isGlobal: false };

const LONG = new Set<Statement['kind']>(['if', 'for', 'while', 'switch', 'box']);

/** For `c == 1`, the bits of c that are not measured so far. OpenQASM 2 can name only all of c. */
function blanksIn(machine: Machine, node: Expression): Variable[] {
  if (node.kind !== 'binary' || node.operator !== '==' || node.left.kind !== 'identifier')
    return [];
  const place = machine.places[node.left.symbol];
  if (!isKind(place, 'bits')) return [];
  return [...new Set(place.cells)].flatMap(({ held }) => (held && isBlank(held) ? held : []));
}
