// Checks what holds whatever the values are: names, scopes, kinds and counts. What depends on
// values, such as an index, is found by running the program, in `lower/`.
import type { Reporter } from '../reporter';
import type { Expression, Include, Statement, Version } from '../syntax/tree';
import { type CheckContext, type IncludeReader, wrongCount } from './context';
import {
  checkCalibration,
  checkDeclaration,
  checkRegister,
  checkSubroutine,
  checkValue,
  declareValue,
} from './declarations';
import { checkExpression, checkType } from './expressions';
import type { IncludedFile, SourceFile } from './files';
import { checkGateCall, checkGateDefinition, checkQubit } from './gates';
import { checkInclude } from './includes';
import { misplacement } from './placement';
import { type ScopeKind, Scopes } from './scopes';
import type { QasmSymbol } from './symbols';

export interface Checked {
  readonly symbols: readonly QasmSymbol[];
  readonly includes: ReadonlyMap<Include, IncludedFile>;
  readonly faulty: ReadonlySet<Statement>;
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
    faulty: new Set(),
    excused: new Set(),
    excusesAll: false,
    gate: undefined,
    checkStatement: (statement) => checkStatement(context, statement),
  };
  for (const statement of file.program.statements) checkStatement(context, statement);
  return { symbols: context.scopes.symbols, includes: context.includes, faulty: context.faulty };
}

function checkStatement(context: CheckContext, statement: Statement): void {
  const { reporter } = context;
  const { errors } = reporter;
  const reason = misplacement(context, statement);
  if (reason) {
    reporter.report('misplaced-statement', reason, statement);
    if ('name' in statement && 'name' in statement.name) context.excused.add(statement.name.name);
  } else {
    checkContent(context, statement);
  }
  if (reporter.errors > errors || statement.kind === 'broken') context.faulty.add(statement);
}

function checkContent(context: CheckContext, statement: Statement): void {
  switch (statement.kind) {
    case 'gateCall':
      checkGateCall(context, statement);
      return;
    case 'measure':
      checkValue(context, statement.value);
      return statement.target && checkExpression(context, statement.target, 'bit');
    case 'reset':
      return checkQubit(context, statement.operand);
    case 'delay':
      checkExpression(context, statement.duration, 'classical');
      return statement.operands.forEach((operand) => checkQubit(context, operand));
    case 'barrier':
    case 'nop':
      return statement.operands.forEach((operand) => checkQubit(context, operand));
    case 'include':
      return checkInclude(context, statement);
    case 'register':
      return checkRegister(context, statement);
    case 'declaration':
      return checkDeclaration(context, statement);
    case 'alias':
      for (const part of statement.parts) checkExpression(context, part, 'any');
      return declareValue(context, statement.name, 'alias');
    case 'gate':
      return checkGateDefinition(context, statement);
    case 'def':
    case 'extern':
      return checkSubroutine(context, statement);
    case 'defcal':
      return checkCalibration(context, statement);
    case 'assignment':
      checkValue(context, statement.value);
      return checkExpression(context, statement.target, 'assignable');
    case 'expression':
      return checkLoneExpression(context, statement.expression);
    case 'return':
      return statement.value && checkValue(context, statement.value);
    case 'annotated':
      return checkStatement(context, statement.statement);
    case 'block':
      return checkBody(context, 'block', statement);
    case 'box':
      if (statement.duration) checkExpression(context, statement.duration, 'classical');
      return checkBody(context, 'block', statement.body);
    case 'if':
      checkExpression(context, statement.condition, 'classical');
      checkBody(context, 'block', statement.whenTrue);
      return statement.whenFalse && checkBody(context, 'block', statement.whenFalse);
    case 'while':
      checkExpression(context, statement.condition, 'classical');
      return checkBody(context, 'loop', statement.body);
    case 'for':
      checkType(context, statement.type);
      checkExpression(context, statement.values, 'classical');
      return context.scopes.within('loop', () => {
        declareValue(context, statement.name, 'variable', statement.type);
        checkBody(context, 'block', statement.body);
      });
    case 'switch':
      checkExpression(context, statement.subject, 'classical');
      for (const { values, body } of statement.cases) {
        values?.forEach((value) => checkExpression(context, value, 'constant'));
        checkBody(context, 'block', body);
      }
      return;
    case 'broken':
      // `qreg q2];` has lost the bracket between a name and a size.
      for (const name of statement.names)
        context.excused.add(name).add(name.replace(/(?<=\D)\d+$/, ''));
      context.excusesAll ||= statement.mayInclude;
      return;
  }
}

function checkBody(context: CheckContext, kind: ScopeKind, body: Statement): void {
  const statements = body.kind === 'block' ? body.statements : [body];
  context.scopes.within(kind, () => statements.forEach(context.checkStatement));
}

/** `h;` and `rx(1);` are expressions to the grammar, but were meant as gate calls. */
function checkLoneExpression(context: CheckContext, expression: Expression): void {
  const name = expression.kind === 'call' ? expression.name : expression;
  const symbol = name.kind === 'identifier' ? context.scopes.resolveGate(name) : undefined;
  if (symbol?.kind !== 'gate' || !symbol.signature) {
    return checkExpression(context, expression, 'any');
  }
  const message = wrongCount(symbol.name, symbol.signature.qubits, 'qubit', 0);
  context.reporter.report('qubit-count', message, expression);
}
