import { GATES, isGateName } from '../../circuit/gates';
import { recogniseDefinition } from '../export/definitions';
import { needsVersion3 } from '../syntax/messages';
import { KEYWORDS } from '../syntax/tokens';
import type { Expression, GateCall, GateDefinition, Identifier, Statement } from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { type CheckContext, declare, isExcused, reportWrongKind, wrongCount } from './context';
import { checkExpression } from './expressions';
import type { GateSymbol, QasmSymbol, StandardGate } from './symbols';

export function checkGateDefinition(context: CheckContext, definition: GateDefinition): void {
  const { name, params, qubits, body } = definition;
  const standard = standardGateOf(context, definition);
  if (!standard) reportRedefinition(context, name);
  const signature = { params: params.length, qubits: qubits.length };
  const symbol = { name: name.name, declaration: name, signature, standard, definition };
  declare(context, name, { kind: 'gate', ...symbol });
  const outer = context.gate;
  context.gate = definition;
  context.scopes.within('gate', () => {
    for (const each of params) {
      declare(context, each, { kind: 'parameter', name: each.name, declaration: each });
    }
    for (const each of qubits) {
      declare(context, each, {
        kind: 'qubit',
        name: each.name,
        declaration: each,
        isArgument: true,
      });
    }
    body?.statements.forEach(context.checkStatement);
  });
  context.gate = outer;
}

export function checkGateCall(context: CheckContext, call: GateCall): GateSymbol | undefined {
  const isPhase = context.version === 3 && call.name.name === 'gphase';
  const gate = isPhase ? undefined : resolveGate(context, call);
  for (const { argument } of call.modifiers) {
    if (argument) checkExpression(context, argument, 'classical');
  }
  for (const param of call.params) {
    checkExpression(context, param, 'classical');
    if (context.version === 3) warnOfIntegerDivision(context, param);
  }
  if (call.duration) checkExpression(context, call.duration, 'classical');
  for (const operand of call.operands) checkQubit(context, operand);
  if (context.gate) checkDistinct(context, call);
  if (isPhase) checkCounts(context, call, 1, undefined);
  else if (gate?.signature)
    checkCounts(context, call, gate.signature.params, gate.signature.qubits);
  return gate;
}

export function checkQubit(context: CheckContext, operand: Expression): void {
  const { errors } = context.reporter;
  checkExpression(context, operand, 'qubit');
  if (context.gate && operand.kind === 'index' && context.reporter.errors === errors) {
    const message = 'Each argument of a gate is a single qubit, so it takes no index.';
    context.reporter.report('type-mismatch', message, operand);
  }
}

/** A printed definition stands for its gate only while the gates in its body are the library's. */
function standardGateOf(
  context: CheckContext,
  definition: GateDefinition,
): StandardGate | undefined {
  const { name, body, start, end } = definition;
  const { text } = context.files[context.files.length - 1];
  const standard = recogniseDefinition(name.name, text.slice(start, end));
  const callsLibrary = (statement: Statement) => {
    const callee = statement.kind === 'gateCall' && context.scopes.resolveGate(statement.name);
    return callee && callee.kind === 'gate' && callee.standard;
  };
  return standard && body?.statements.every(callsLibrary) ? standard : undefined;
}

/** Qiskit's additions to `qelib1.inc` are free names to other tools, so files rightly define them. */
function reportRedefinition(context: CheckContext, identifier: Identifier): void {
  const { name } = identifier;
  if (!isGateName(name) || !context.scopes.hasLibraryGate(name)) return;
  const { libraries } = GATES[name];
  if (libraries.includes(context.version === 2 ? 'qasm2' : 'qasm3')) {
    context.reporter.report('duplicate-name', `${name} is built in. Use another name.`, identifier);
  } else if (libraries.includes(context.version === 2 ? 'qelib1' : 'stdgates')) {
    const message = `${name} is a library gate. This definition replaces it, and noise follows each gate in its body.`;
    context.reporter.report('redefined-gate', message, identifier);
  }
}

function resolveGate(context: CheckContext, call: GateCall): GateSymbol | undefined {
  const { name } = call;
  const symbol = context.scopes.resolveGate(name) ?? admitNonstandardGate(context, name);
  if (symbol?.kind === 'gate') {
    if (context.gate && symbol.definition === context.gate) {
      const message = `${name.name} calls itself. A gate may use only gates defined before it.`;
      context.reporter.report('recursive-gate', message, name);
    }
    return symbol;
  }
  if (symbol) reportWrongKind(context, symbol, 'a gate', name);
  else if (!isExcused(context, name)) reportUnknownGate(context, name);
  // `qerg q[2];` reads as a gate call, and q should not then be an error wherever it is used.
  for (const base of call.operands.map(baseOf)) {
    if (base.kind === 'identifier') context.excused.add(base.name);
  }
  return undefined;
}

/** Cirq's OpenQASM 3 uses `sxdg` without defining it. */
function admitNonstandardGate(context: CheckContext, name: Identifier): QasmSymbol | undefined {
  const { scopes, reporter } = context;
  if (name.name !== 'sxdg' || !scopes.hasLibraryGate('sx')) return undefined;
  const message =
    'sxdg is not in stdgates.inc, so other tools may refuse it. It is read as the inverse of sx.';
  reporter.report('nonstandard-gate', message, name);
  scopes.addLibraryGate('sxdg');
  return scopes.resolveGate(name);
}

function reportUnknownGate(context: CheckContext, identifier: Identifier): void {
  const { version, reporter, scopes } = context;
  const { name } = identifier;
  const libraries = isGateName(name) ? GATES[name].libraries : [];
  const usual = version === 2 ? (['qelib1', 'extended'] as const) : (['stdgates'] as const);
  const file = `${usual[0]}.inc`;
  if (usual.some((library) => libraries.includes(library))) {
    const message = `${name} is defined in ${file}. Add 'include "${file}";' before it.`;
    reporter.report('missing-include', message, identifier);
    for (const library of usual) scopes.addLibrary(library);
    return;
  }
  let message = `There is no gate ${name}. Check its spelling, or define it before it is used.`;
  if (libraries.length > 0) message = `${name} is not in ${file}. Define it before it is used.`;
  else if (KEYWORDS.has(name)) message = needsVersion3(`'${name}'`);
  reporter.report('unknown-gate', message, identifier);
}

/** A gate that is never called would otherwise keep this fault hidden. */
function checkDistinct(context: CheckContext, call: GateCall): void {
  const seen = new Set<string>();
  for (const operand of call.operands) {
    if (operand.kind !== 'identifier') continue;
    if (seen.has(operand.name)) {
      const message = `${call.name.name} is given ${operand.name} twice. Its qubits must differ.`;
      context.reporter.report('repeated-qubit', message, operand);
    }
    seen.add(operand.name);
  }
}

function checkCounts(
  { reporter }: CheckContext,
  call: GateCall,
  params: number,
  targets: number | undefined,
): void {
  const { name } = call.name;
  if (call.params.length !== params) {
    const message = wrongCount(name, params, 'parameter', call.params.length);
    reporter.report('parameter-count', message, call);
  }
  const controls = controlsOf(call);
  if (targets === undefined || controls === undefined) return;
  if (call.operands.length !== targets + controls) {
    const subject = controls > 0 ? `With its controls, ${name}` : name;
    const message = wrongCount(subject, targets + controls, 'qubit', call.operands.length);
    reporter.report('qubit-count', message, call);
  }
}

/** Undefined where a count has to be computed. */
function controlsOf({ modifiers }: GateCall): number | undefined {
  let controls = 0;
  for (const { name, argument } of modifiers) {
    if (name !== 'ctrl' && name !== 'negctrl') continue;
    if (argument && argument.kind !== 'number') return undefined;
    controls += argument?.value ?? 1;
  }
  return controls;
}

/** `rx(1/2 * pi)` means a half turn to most people, and no turn in OpenQASM 3. */
function warnOfIntegerDivision(context: CheckContext, angle: Expression): void {
  if (angle.kind === 'parenthesized') warnOfIntegerDivision(context, angle.inner);
  if (angle.kind === 'unary') warnOfIntegerDivision(context, angle.operand);
  if (angle.kind !== 'binary') return;
  const [dividend, divisor] = [integerIn(angle.left), integerIn(angle.right)];
  if (angle.operator === '/' && dividend && divisor && dividend % divisor !== 0) {
    const message = `${dividend}/${divisor} divides integers, which gives ${Math.trunc(dividend / divisor)}. Write ${dividend}.0/${divisor} to keep the fraction.`;
    context.reporter.report('integer-division', message, angle);
  }
  warnOfIntegerDivision(context, angle.left);
  warnOfIntegerDivision(context, angle.right);
}

function integerIn(expression: Expression): number | undefined {
  if (expression.kind === 'number') return expression.isInteger ? expression.value : undefined;
  if (expression.kind !== 'unary' || expression.operator !== '-') return undefined;
  const magnitude = integerIn(expression.operand);
  return magnitude && -magnitude;
}
