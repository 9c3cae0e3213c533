// Checks what holds whatever the program does when it runs: names, scopes, types, counts and
// constant indices. What depends on other values is found by running it, in `lower/`.
import type { Reporter } from '../reporter';
import type { Expression, GateDefinition, Include, Statement, Version } from '../syntax/tree';
import { callType, failGateAsFunction } from './calls';
import { type CheckContext, fail, type IncludeReader } from './context';
import { checkBody, checkFor, checkIf, checkSwitch, checkWhile } from './control';
import {
  checkAlias,
  checkCalibration,
  checkDeclaration,
  checkGateDefinition,
  checkRegister,
  checkSubroutine,
} from './declarations';
import {
  checkCalibrationBlock,
  checkDirective,
  reportDialect,
  warnOfResetInGate,
} from './exporters';
import { A_DURATION, checkAs, checkExpression } from './expressions';
import type { IncludedFile, SourceFile } from './files';
import { checkGateCall, checkQubit } from './gateCalls';
import { checkInclude } from './includes';
import { misplacement } from './placement';
import { checkRegisterArithmetic, checkWideBarrier } from './pytket';
import { Scopes } from './scopes';
import type { QasmSymbol } from './symbols';
import { checkAssignment, checkMeasure, checkReturn } from './values';

export interface Checked {
  readonly symbols: readonly QasmSymbol[];
  readonly includes: ReadonlyMap<Include, IncludedFile>;
  /** Statements that are not to be run, and those around them. */
  readonly faulty: ReadonlySet<Statement>;
  /** Definitions of exporters' gates. They stand in no file, and count as coming first. */
  readonly givenGates: readonly GateDefinition[];
}

/** Binds every identifier of the file to its symbol, and reads the files that it includes. */
export function check(
  file: SourceFile,
  version: Version,
  reporter: Reporter,
  readInclude: IncludeReader | undefined,
): Checked {
  const context: CheckContext = {
    version,
    reporter,
    scopes: new Scopes(version),
    readInclude,
    files: [file],
    includes: new Map(),
    facts: new Map(),
    signatures: new Map(),
    registers: [],
    dialect: { libraries: new Set() },
    givenGates: [],
    faulty: new Set(),
    excused: new Set(),
    excusesAll: false,
    lostNames: 0,
    doubtfulGates: new Set(),
    hasFailed: false,
    isRuledOut: false,
    gate: undefined,
    subroutine: undefined,
    checkStatement: (statement) => checkStatement(context, statement),
  };
  for (const statement of file.program.statements) checkStatement(context, statement);
  reportDialect(context);
  const { scopes, includes, faulty, givenGates } = context;
  return { symbols: scopes.symbols, includes, faulty, givenGates };
}

function checkStatement(context: CheckContext, statement: Statement): void {
  const { faulty, hasFailed } = context;
  const { size } = faulty;
  context.hasFailed = false;
  const reason = misplacement(context, statement);
  if (reason) {
    fail(context, 'misplaced-statement', reason, statement);
    if ('name' in statement && 'name' in statement.name) context.excused.add(statement.name.name);
  } else {
    checkContent(context, statement);
  }
  if (context.hasFailed || faulty.size > size) faulty.add(statement);
  context.hasFailed = hasFailed;
}

function checkContent(context: CheckContext, statement: Statement): void {
  switch (statement.kind) {
    case 'gateCall':
      return void checkGateCall(context, statement);
    case 'measure':
      return checkMeasure(context, statement.value, statement.target);
    case 'reset':
      checkQubit(context, statement.operand);
      return warnOfResetInGate(context, statement);
    case 'delay':
      checkAs(context, statement.duration, 'The length of a delay', A_DURATION);
      return statement.operands.forEach((operand) => checkQubit(context, operand));
    case 'barrier':
    case 'nop':
      if (context.version === 2) return checkWideBarrier(context, statement.operands);
      return statement.operands.forEach((operand) => checkQubit(context, operand));
    case 'include':
      return checkInclude(context, statement);
    case 'register':
      return checkRegister(context, statement);
    case 'declaration':
      return checkDeclaration(context, statement);
    case 'alias':
      return checkAlias(context, statement);
    case 'gate':
      return checkGateDefinition(context, statement);
    case 'def':
    case 'extern':
      return checkSubroutine(context, statement);
    case 'defcal':
      return checkCalibration(context, statement);
    case 'assignment':
      if (context.version === 2) return checkRegisterArithmetic(context, statement);
      return checkAssignment(context, statement);
    case 'expression':
      return checkLoneExpression(context, statement, statement.expression);
    case 'return':
      return checkReturn(context, statement);
    case 'pragma':
      return checkDirective(context, statement.text, statement);
    case 'cal':
      return checkCalibrationBlock(context, statement.body);
    case 'annotated':
      for (const each of statement.annotations) checkDirective(context, each.name, each);
      return checkStatement(context, statement.statement);
    case 'block':
      return checkBody(context, 'block', statement);
    case 'box':
      if (statement.duration)
        checkAs(context, statement.duration, 'The length of a box', A_DURATION);
      return checkBody(context, 'block', statement.body);
    case 'if':
      return checkIf(context, statement);
    case 'while':
      return checkWhile(context, statement);
    case 'for':
      return checkFor(context, statement);
    case 'switch':
      return checkSwitch(context, statement);
    case 'broken':
      // `qreg q2];` has lost the bracket between a name and a size.
      for (const name of statement.names)
        context.excused.add(name).add(name.replace(/(?<=\D)\d+$/, ''));
      context.excusesAll ||= statement.mayInclude;
      if (statement.lacksName) context.lostNames++;
      context.hasFailed = true;
      if (context.subroutine) context.subroutine.hasReturn = true;
      return;
  }
}

function checkLoneExpression(context: CheckContext, statement: Statement, node: Expression): void {
  const name = node.kind === 'call' ? node.name : node;
  const symbol = name.kind === 'identifier' ? context.scopes.resolveGate(name) : undefined;
  const isGate =
    symbol?.kind === 'gate' &&
    name.kind === 'identifier' &&
    (context.scopes.resolve(name) ?? symbol) === symbol;
  if (isGate) failGateAsFunction(context, symbol, node);
  else if (context.version === 2) checkRegisterArithmetic(context, statement);
  else if (node.kind !== 'call') checkExpression(context, node);
  else callType(context, node, (argument) => checkExpression(context, argument), true);
}
