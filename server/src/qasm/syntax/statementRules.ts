import { insertAt } from '../fixes';
import { DeclarationRules } from './declarationRules';
import { startsCast, startsGateCall } from './lookahead';
import * as nodes from './nodes';
import type { ParserInput, Rule } from './recovery';
import { pythonRange } from './slips';
import * as T from './tokens';
import type {
  Annotation,
  Case,
  Expression,
  Identifier,
  IndexItem,
  ScalarType,
  Statement,
} from './tree';
import { baseOf } from './walk';

/** The whole grammar. Building it takes some milliseconds, so one instance is reused. */
export class QasmParser extends DeclarationRules {
  /** Looking for ambiguities is slow, and is left to the tests. */
  constructor(validateGrammar = false) {
    super(validateGrammar);
    this.performSelfAnalysis();
  }

  parse(input: ParserInput): Statement[] {
    this.load(input);
    try {
      return this.program();
    } finally {
      this.load({ ...input, text: '', tokens: [] });
    }
  }

  private readonly program: Rule<Statement[]> = this.rule('program', () => this.statements());

  protected readonly statement: Rule<Statement> = this.rule('statement', () => {
    this.descend();
    const statement = this.OR(this.statementForms);
    this.depth--;
    return statement;
  });

  private readonly statementForms = this.choice<Statement>('a statement', [
    this.when(
      () =>
        this.LA(1).tokenType !== T.Identifier ||
        this.grammar === 2 ||
        startsGateCall(this.peek) ||
        this.startsBarePhase(),
      () => this.SUBRULE(this.gateStatement),
    ),
    () => this.SUBRULE(this.measure),
    () => this.SUBRULE(this.barrier),
    () => this.SUBRULE(this.resetStatement),
    this.when(
      () => this.LA(1).tokenType !== T.Identifier && !startsCast(this.peek),
      () => this.SUBRULE(this.variable),
    ),
    () => this.SUBRULE(this.assignment),
    () => this.SUBRULE(this.ifStatement),
    () => this.SUBRULE(this.block),
    () => this.SUBRULE(this.header),
    () => this.SUBRULE(this.include),
    () => this.SUBRULE(this.register),
    () => this.SUBRULE(this.qubits),
    () => this.SUBRULE(this.constant),
    () => this.SUBRULE(this.inputOutput),
    () => this.SUBRULE(this.alias),
    () => this.SUBRULE(this.gate),
    () => this.SUBRULE(this.opaque),
    () => this.SUBRULE(this.subroutine),
    () => this.SUBRULE(this.extern),
    () => this.SUBRULE(this.delay),
    () => this.SUBRULE(this.box),
    () => this.SUBRULE(this.forLoop),
    () => this.SUBRULE(this.whileLoop),
    () => this.SUBRULE(this.switchStatement),
    () => this.SUBRULE(this.jump),
    () => this.SUBRULE(this.returnStatement),
    () => this.SUBRULE(this.annotated),
    () => this.SUBRULE(this.calibrationGrammar),
    () => this.SUBRULE(this.cal),
    () => this.SUBRULE(this.defcal),
    () => {
      const token = this.CONSUME(T.Pragma);
      const text = token.image.replace(/^#?pragma/, '').trim();
      return { kind: 'pragma', ...T.spanOf(token), text };
    },
  ]);

  private readonly header: Rule<Statement> = this.rule('header', () => {
    const start = this.CONSUME(T.Header).startOffset;
    const token = this.CONSUME(T.NumberLiteral, { ERR_MSG: 'a version, such as 3.0' });
    if (!/^\d+(?:\.\d+)?$/.test(token.image)) {
      this.reject('Expected a version, such as 3.0.', T.spanOf(token));
    }
    return { kind: 'header', start, end: this.terminator(), version: token.image };
  });

  private readonly include: Rule<Statement> = this.rule('include', () => {
    const start = this.CONSUME(T.Include).startOffset;
    const path = nodes.delimitedText(this.CONSUME(T.StringLiteral));
    return { kind: 'include', start, end: this.terminator(), path };
  });

  private readonly calibrationGrammar: Rule<Statement> = this.rule('calibrationGrammar', () => {
    const start = this.CONSUME(T.DefcalGrammar).startOffset;
    const name = nodes.delimitedText(this.CONSUME(T.StringLiteral));
    return { kind: 'defcalgrammar', start, end: this.terminator(), name };
  });

  private readonly annotated: Rule<Statement> = this.rule('annotated', () => {
    const start = this.LA(1).startOffset;
    const annotations: Annotation[] = [];
    this.AT_LEAST_ONE(() => annotations.push(nodes.annotation(this.CONSUME(T.Annotation))));
    const statement = this.SUBRULE(this.statement);
    return { kind: 'annotated', start, end: statement.end, annotations, statement };
  });

  /** An assignment, or an expression on its own. */
  private readonly assignment: Rule<Statement> = this.rule('assignment', () => {
    const target = this.SUBRULE(this.expression);
    const assigned = this.OPTION(() => {
      const operator = this.CONSUME(T.Assign).image;
      if (baseOf(target).kind !== 'identifier') {
        this.reject('Only a variable, or a part of one, can be assigned to.', target);
      }
      return { operator, value: this.SUBRULE(this.value) };
    });
    const span = { start: target.start, end: this.terminator() };
    return assigned
      ? { kind: 'assignment', ...span, target, ...assigned }
      : { kind: 'expression', ...span, expression: target };
  });

  private readonly ifStatement: Rule<Statement> = this.rule('ifStatement', () => {
    const start = this.CONSUME(T.If).startOffset;
    const condition = this.SUBRULE(this.parenthesized);
    const whenTrue = this.SUBRULE(this.statement);
    const whenFalse = this.OPTION(() => {
      this.CONSUME(T.Else);
      return this.SUBRULE2(this.statement);
    });
    return { kind: 'if', start, end: (whenFalse ?? whenTrue).end, condition, whenTrue, whenFalse };
  });

  private readonly forLoop: Rule<Statement> = this.rule('forLoop', () => {
    const start = this.CONSUME(T.For).startOffset;
    const isUntyped = this.LA(1).tokenType === T.Identifier && this.LA(2).tokenType === T.In;
    const written = isUntyped ? undefined : this.SUBRULE(this.scalarType);
    const name = this.name();
    this.CONSUME(T.In);
    const values = this.OR(this.loopValues);
    if (values.kind === 'call' && values.name.name === 'range') throw pythonRange(values);
    const type = written ?? this.impliedType(name, values);
    const body = this.SUBRULE(this.statement);
    return { kind: 'for', start, end: body.end, type, name, values, body };
  });

  /** Drafts of OpenQASM 3, and Qiskit until lately, gave a loop variable no type. */
  private impliedType(name: Identifier, values: IndexItem): ScalarType {
    const isWhole = (each: Expression): boolean =>
      each.kind === 'unary'
        ? isWhole(each.operand)
        : each.kind === 'number' && each.isInteger && !each.unit;
    if (values.kind !== 'range' && !(values.kind === 'set' && values.elements.every(isWhole))) {
      this.reject(`A loop variable needs a type, as in 'for int ${name.name} in'.`, name);
    }
    const message = `${name.name} has no type, so other tools may refuse this loop. It is read as an int.`;
    this.tolerate(message, name, [insertAt('int ', name.start)]);
    return { kind: 'scalarType', name: 'int', start: name.start, end: name.start };
  }

  /** PennyLane's `gphase(0.5);` has no qubit to show that it is a gate call. */
  private startsBarePhase(): boolean {
    return this.LA(1).image === 'gphase';
  }

  private readonly loopValues = this.choice<IndexItem>('a range, a set or an array', [
    () => this.SUBRULE(this.set),
    () => this.SUBRULE(this.expression),
    () => {
      this.CONSUME(T.LeftBracket);
      const range = this.SUBRULE(this.indexItem);
      if (range.kind !== 'range') this.reject('Expected a range, such as [0:3].', range);
      this.CONSUME(T.RightBracket);
      return range;
    },
  ]);

  private readonly whileLoop: Rule<Statement> = this.rule('whileLoop', () => {
    const start = this.CONSUME(T.While).startOffset;
    const condition = this.SUBRULE(this.parenthesized);
    const body = this.SUBRULE(this.statement);
    return { kind: 'while', start, end: body.end, condition, body };
  });

  private readonly switchStatement: Rule<Statement> = this.rule('switchStatement', () => {
    const start = this.CONSUME(T.Switch).startOffset;
    const subject = this.SUBRULE(this.parenthesized);
    this.CONSUME(T.LeftBrace);
    const cases: Case[] = [];
    this.MANY(() => cases.push(this.SUBRULE(this.switchCase)));
    const closer = this.CONSUME(T.RightBrace, { ERR_MSG: "'case', 'default' or '}'" });
    return { kind: 'switch', start, end: T.endOf(closer), subject, cases };
  });

  private readonly switchCase: Rule<Case> = this.rule('switchCase', () => {
    const start = this.LA(1).startOffset;
    const values = this.OR(this.caseLabels);
    const body = this.SUBRULE(this.block);
    return { kind: 'case', start, end: body.end, values, body };
  });

  private readonly caseLabels = this.choice<Case['values']>("'case' or 'default'", [
    () => {
      this.CONSUME(T.Case);
      return this.SUBRULE(this.expressions);
    },
    () => void this.CONSUME(T.Default),
  ]);

  private readonly jump: Rule<Statement> = this.rule('jump', () => {
    const { startOffset: start, image } = this.CONSUME(T.Jump);
    return { kind: image as 'break' | 'continue' | 'end', start, end: this.terminator() };
  });

  private readonly returnStatement: Rule<Statement> = this.rule('returnStatement', () => {
    const start = this.CONSUME(T.Return).startOffset;
    const value = this.OPTION(() => this.SUBRULE(this.value));
    return { kind: 'return', start, end: this.terminator(), value };
  });
}
