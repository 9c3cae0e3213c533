import { cannotRun, Fault } from '../reporter';
import type { Program, Statement } from '../syntax/tree';
import { assign, valueIn } from './assignments';
import { declare, declareAlias, declareRegister } from './declarations';
import { keywordOf, leave, runBody, runIf, runSequence, runSwitch } from './flow';
import { callGate, defineGate } from './gates';
import { forSomeOutcomes } from './lift';
import { runLoop } from './loops';
import { type Machine, report, SKIPPED, spend } from './machine';
import { barrier, delay, durationIn, reset } from './operations';
import { forgetAssigned, forgetSymbol, locate } from './places';
import { callSubroutine, defineSubroutine, runReturn } from './subroutines';
import { UNKNOWN } from './values';

/** Goes on past a statement that fails, to find the faults of later ones. */
export function runFile(machine: Machine, { statements }: Program): void {
  const { context } = machine;
  try {
    runSequence(machine, statements, (statement) => runGuarded(machine, statement));
  } catch (fault) {
    // The forks after conditional ends lie between the statements.
    if (!(fault instanceof Fault)) throw fault;
    report(machine, fault);
    machine.context = context;
  }
}

export function run(machine: Machine, statement: Statement): void {
  spend(machine, 1, statement);
  if (machine.faulty.size > 0 && machine.faulty.has(statement)) throw SKIPPED;
  if (!machine.context.site) {
    machine.line = machine.lines.line(machine.reporter.locate(statement).start);
  }
  switch (statement.kind) {
    case 'gateCall':
      return callGate(machine, statement);
    case 'measure':
      if (!statement.target) return void valueIn(machine, statement.value);
      return assign(machine, statement.target, '=', statement.value);
    case 'assignment':
      return assign(machine, statement.target, statement.operator, statement.value);
    case 'reset':
      return reset(machine, statement.operand);
    case 'barrier':
      return barrier(machine, statement.operands, statement);
    case 'nop':
      return statement.operands.forEach((operand) => locate(machine, operand));
    case 'delay':
      return delay(machine, statement.duration, statement.operands, statement);
    case 'box':
      if (statement.duration) durationIn(machine, statement.duration);
      return runBody(machine, statement.body);
    case 'block':
      return runBody(machine, statement);
    case 'if':
      return runIf(machine, statement);
    case 'switch':
      return runSwitch(machine, statement);
    case 'for':
    case 'while':
      return runLoop(machine, statement);
    case 'break':
    case 'continue':
    case 'end':
      return leave(machine, statement.kind);
    case 'return':
      return runReturn(machine, statement.value && valueIn(machine, statement.value), statement);
    case 'expression': {
      const { expression } = statement;
      const isOwn = expression.kind === 'call' && machine.subroutines.has(expression.name.symbol);
      return void (isOwn ? callSubroutine(machine, expression, true) : locate(machine, expression));
    }
    case 'register':
      return declareRegister(machine, statement);
    case 'declaration':
      return declare(machine, statement);
    case 'alias':
      return declareAlias(machine, statement);
    case 'gate':
      return defineGate(machine, statement);
    case 'def':
    case 'extern':
      return defineSubroutine(machine, statement);
    case 'include': {
      const file = machine.includes.get(statement);
      return file && machine.reporter.within(file, () => runFile(machine, file.program));
    }
    case 'annotated':
      return run(machine, statement.statement);
    case 'header':
    case 'pragma':
    case 'defcalgrammar':
    case 'cal':
    case 'defcal':
    case 'broken':
      return;
  }
}

function runGuarded(machine: Machine, statement: Statement): void {
  if (machine.hasStopped) return;
  const { context } = machine;
  try {
    run(machine, statement);
  } catch (thrown) {
    reportThrown(machine, thrown, statement);
    machine.context = context;
    leave(machine, 'none');
    if (statement.kind === 'broken') {
      // It may have been meant to assign anything.
      for (const symbol of machine.globals) forgetSymbol(machine, symbol, UNKNOWN);
      machine.steps += machine.globals.size;
    } else if (!DEFINITIONS.has(statement.kind)) {
      forgetAssigned(machine, statement, UNKNOWN);
    }
    machine.hasStopped ||= machine.steps > context.stepLimit;
  }
}

const DEFINITIONS = new Set<Statement['kind']>(['gate', 'def', 'extern']);

function reportThrown(machine: Machine, thrown: unknown, statement: Statement): void {
  if (thrown === SKIPPED) {
    // Its cause hides this. It is here so that no circuit can ever lack a statement.
    return report(machine, cannotRun('This', keywordOf(statement), 'A part of it has no meaning.'));
  }
  // Each limit on nesting leaves room on the stack, but recursion can multiply them.
  const isOverflow = thrown instanceof RangeError && thrown.message.includes('call stack');
  const message = 'Calls and expressions are nested too deeply.';
  const fault = isOverflow ? new Fault('limit-exceeded', message, keywordOf(statement)) : thrown;
  if (!(fault instanceof Fault)) throw fault;
  const isCertain = !machine.context.isTrial || fault.code === 'cannot-run';
  report(machine, isCertain ? fault : forSomeOutcomes(fault));
  machine.hasStopped = fault.code === 'limit-exceeded';
}
