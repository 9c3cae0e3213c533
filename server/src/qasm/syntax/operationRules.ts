import { ExpressionRules } from './expressionRules';
import { firstOperand, startsStatement } from './lookahead';
import * as nodes from './nodes';
import type { Rule } from './recovery';
import * as T from './tokens';
import type { Expression, GateCall, Measurement, Modifier, Statement, Value } from './tree';

/** The grammar of what acts on qubits. */
export abstract class OperationRules extends ExpressionRules {
  protected readonly gateStatement: Rule<Statement> = this.rule('gateStatement', () => {
    const call = this.gateCall();
    const target = this.arrowTarget();
    const end = this.terminator();
    if (target) return { kind: 'measure', start: call.start, end, value: call, target };
    call.end = end;
    return call;
  });

  protected readonly measure: Rule<Statement> = this.rule('measure', () => {
    const value = this.SUBRULE(this.measurement);
    const target = this.arrowTarget();
    return { kind: 'measure', start: value.start, end: this.terminator(), value, target };
  });

  protected readonly resetStatement: Rule<Statement> = this.rule('resetStatement', () => {
    const start = this.CONSUME(T.Reset).startOffset;
    const operand = this.SUBRULE(this.operand);
    return { kind: 'reset', start, end: this.terminator(), operand };
  });

  protected readonly barrier: Rule<Statement> = this.rule('barrier', () => {
    const { startOffset: start, image } = this.CONSUME(T.Barrier);
    const operands = this.optionalOperands();
    return { kind: image as 'barrier' | 'nop', start, end: this.terminator(), operands };
  });

  protected readonly delay: Rule<Statement> = this.rule('delay', () => {
    const start = this.CONSUME(T.Delay).startOffset;
    const duration = this.SUBRULE(this.designator);
    const operands = this.optionalOperands();
    return { kind: 'delay', start, end: this.terminator(), duration, operands };
  });

  protected readonly box: Rule<Statement> = this.rule('box', () => {
    const start = this.CONSUME(T.Box).startOffset;
    const duration = this.OPTION(() => this.SUBRULE(this.designator));
    const body = this.SUBRULE(this.block);
    return { kind: 'box', start, end: body.end, duration, body };
  });

  /** What stands after `=` or `return`. */
  protected readonly value = this.choiceRule<Value>('value', 'a value', [
    this.when(
      () => this.startsQuantumCall(),
      () => this.gateCall(),
    ),
    () => this.SUBRULE(this.joinedArrays),
    () => this.SUBRULE(this.measurement),
  ]);

  /** The specification joins arrays with `++`, although its grammar has that only in an alias. */
  private readonly joinedArrays: Rule<Expression> = this.rule('joinedArrays', () => {
    let joined = this.SUBRULE(this.expression);
    const { depth } = this;
    this.MANY(() => {
      this.CONSUME(T.Concatenate);
      this.descend();
      joined = nodes.binary('++', joined, this.SUBRULE2(this.expression));
    });
    this.depth = depth;
    return joined;
  });

  private readonly measurement: Rule<Measurement> = this.rule('measurement', () => {
    const start = this.CONSUME(T.Measure).startOffset;
    const operand = this.SUBRULE(this.operand);
    return { kind: 'measurement', start, end: operand.end, operand };
  });

  private readonly operand = this.choiceRule<Expression>('operand', 'a qubit', [
    () => this.SUBRULE(this.reference),
    () => nodes.physicalQubit(this.CONSUME(T.PhysicalQubit)),
  ]);

  protected readonly operands = this.listRule('operands', () => this.operand);

  private readonly modifier: Rule<Modifier> = this.rule('modifier', () => {
    const { startOffset: start, image } = this.LA(1);
    const argument = this.OR(this.modifierForms);
    const end = T.endOf(this.CONSUME(T.At));
    return { kind: 'modifier', start, end, name: image as Modifier['name'], argument };
  });

  private readonly modifierForms = this.choice<Expression | undefined>('a modifier', [
    () => void this.CONSUME(T.Inv),
    () => {
      this.CONSUME(T.Pow);
      return this.SUBRULE(this.parenthesized);
    },
    () => {
      this.CONSUME(T.Control);
      return this.OPTION(() => this.SUBRULE2(this.parenthesized));
    },
  ]);

  private readonly gateNames = this.choice('a gate', [
    () => nodes.identifier(this.CONSUME(T.Identifier)),
    () => nodes.identifier(this.CONSUME(T.GlobalPhase)),
  ]);

  /** Its end is left open to change, since a statement also takes in the `;`. */
  private gateCall(): GateCall & { end: number } {
    const start = this.LA(1).startOffset;
    let modifiers: Modifier[] | undefined;
    this.MANY(() => (modifiers ??= []).push(this.SUBRULE(this.modifier)));
    // PennyLane writes `gphase` in OpenQASM 2 too, where it is no keyword.
    const needsOperands = this.LA(1).tokenType === T.Identifier && this.LA(1).image !== 'gphase';
    const name = this.OR2(this.gateNames);
    const params = this.OPTION(() => this.SUBRULE(this.arguments)) ?? nodes.NONE;
    const duration = this.OPTION2(() => this.SUBRULE(this.designator));
    const operands = needsOperands ? this.SUBRULE(this.operands) : this.optionalOperands();
    return {
      kind: 'gateCall',
      start,
      end: this.end(),
      modifiers: modifiers ?? nodes.NONE,
      name,
      params,
      duration,
      operands,
    };
  }

  private arrowTarget(): Expression | undefined {
    return this.OPTION3(() => {
      this.CONSUME(T.Arrow);
      return this.SUBRULE(this.reference);
    });
  }

  /** After `barrier` with no `;`, the gate on the next line is not an operand. */
  private optionalOperands(): readonly Expression[] {
    const GATE = () => !startsStatement(this.peek) || !this.breaksLine(this.LA(0), this.LA(1));
    return this.OPTION4({ GATE, DEF: () => this.SUBRULE(this.operands) }) ?? nodes.NONE;
  }

  /** Likewise, `x = y` with no `;` does not apply `y` to the next line's gate. */
  private startsQuantumCall(): boolean {
    if (this.LA(1).tokenType !== T.Identifier) return false;
    const distance = firstOperand(this.peek);
    return distance !== undefined && !this.breaksLine(this.LA(distance - 1), this.LA(distance));
  }
}
