import { replaceWith } from '../fixes';
import type { Expression, GateCall, Modifier } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { type CheckContext, fail, failWrongKind, textOf, wrongCount } from './context';
import {
  A_DURATION,
  A_REAL,
  checkAs,
  checkConstantInteger,
  checkExpression,
  failWrongOperand,
} from './expressions';
import { notePhasedU } from './exporters';
import type { GateSymbol } from './symbols';
import { type Typed, UNKNOWN } from './types';
import { admitGate, failUnknownGate } from './unknownGates';
import { checkBroadcast } from './wires';

export function checkGateCall(context: CheckContext, call: GateCall): GateSymbol | undefined {
  const { name, params, modifiers } = call;
  const gate =
    context.version === 3 && name.name === 'gphase' ? undefined : resolveGate(context, call);
  let controls = 0;
  for (const modifier of modifiers) controls += checkModifier(context, modifier);
  if (modifiers.length > 0 && gate?.standard?.name === 'U') notePhasedU(context, call);
  for (const param of params) checkAs(context, param, 'A parameter of a gate', A_REAL);
  if (call.duration) checkAs(context, call.duration, 'The length of a gate', A_DURATION);
  const operands = call.operands.map((operand) => checkQubit(context, operand));
  if (
    name.name === 'gphase' &&
    (!gate?.definition || context.givenGates.includes(gate.definition))
  ) {
    // It may name any qubits beyond its controls.
    checkCounts(context, call, 1, Math.max(0, operands.length - controls), controls);
  } else if (gate?.definition && context.doubtfulGates.has(gate.definition)) {
    context.hasFailed = true;
  } else if (gate?.signature) {
    checkCounts(context, call, gate.signature.params, gate.signature.qubits, controls);
  }
  checkBroadcast(context, name.name, call.operands, operands);
  return gate;
}

export function checkQubit(context: CheckContext, operand: Expression): Typed {
  const typed = checkExpression(context, operand, 'qubit');
  if (typed.type && typed.type.name !== 'qubit') {
    failWrongOperand(context, operand, typed.type, 'a qubit');
    return UNKNOWN;
  }
  if (context.gate && operand.kind === 'physicalQubit') {
    const message = 'A gate acts only on its own arguments. Pass this qubit as one.';
    fail(context, 'type-mismatch', message, operand);
  }
  return typed;
}

function resolveGate(context: CheckContext, call: GateCall): GateSymbol | undefined {
  const { name } = call;
  const symbol = context.scopes.resolveGate(name);
  if (symbol?.kind === 'gate') {
    if (context.gate && symbol.definition === context.gate) {
      const message = `${name.name} calls itself. A gate may use only gates defined before it.`;
      fail(context, 'recursive-gate', message, name);
    }
    return symbol;
  }
  const isSubroutine = symbol?.kind === 'function' && symbol.declaration !== undefined;
  // In `for int i in [0:1] i q;` the variable does not hide Braket's gate.
  const admitted = isSubroutine ? undefined : admitGate(context, call);
  if (admitted) return admitted;
  if (isSubroutine) failSubroutineAsGate(context, call);
  else if (symbol) failWrongKind(context, symbol, 'a gate', name);
  else failUnknownGate(context, call);
  // `qerg q[2];` reads as a gate call, and q should not then be an error wherever it is used.
  for (const base of call.operands.map(baseOf)) {
    if (base.kind === 'identifier') context.excused.add(base.name);
  }
  return undefined;
}

/** Drafts of OpenQASM 3 called subroutines so, and some of its examples still do. */
function failSubroutineAsGate(context: CheckContext, call: GateCall): void {
  const { name, params, operands, modifiers } = call;
  if (modifiers.length > 0) {
    const message = `${name.name} is a subroutine, and only a gate takes '${modifiers[0].name} @'.`;
    return fail(context, 'type-mismatch', message, name);
  }
  const args = [...params, ...operands].map((argument) => textOf(context, argument));
  const span = { start: name.start, end: (operands.at(-1) ?? name).end };
  const fix = replaceWith(`${name.name}(${args.join(', ')})`, span);
  const message = `${name.name} is a subroutine, not a gate. Put all its arguments in parentheses.`;
  fail(context, 'type-mismatch', message, name, [fix]);
}

/** The number of controls that it adds, or NaN where only running the program tells. */
function checkModifier(context: CheckContext, { name, argument }: Modifier): number {
  if (name === 'inv' || name === 'pow') {
    if (argument) checkAs(context, argument, 'A power', A_REAL);
    return 0;
  }
  if (!argument) return 1;
  const count = checkConstantInteger(context, argument, 'A number of controls') ?? NaN;
  if (count < 1 && !context.isRuledOut) {
    fail(
      context,
      'invalid-size',
      `A number of controls must be 1 or more, but this is ${count}.`,
      argument,
    );
  }
  return context.isRuledOut ? NaN : count;
}

function checkCounts(
  context: CheckContext,
  call: GateCall,
  params: number,
  targets: number,
  controls: number,
): void {
  const { name } = call.name;
  if (call.params.length !== params) {
    fail(
      context,
      'parameter-count',
      wrongCount(name, params, 'parameter', call.params.length),
      call,
    );
  }
  if (Number.isNaN(controls) || call.operands.length === targets + controls) return;
  const subject = controls > 0 ? `With its controls, ${name}` : name;
  fail(
    context,
    'qubit-count',
    wrongCount(subject, targets + controls, 'qubit', call.operands.length),
    call,
  );
}
