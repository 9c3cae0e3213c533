import { wrapIn } from '../fixes';
import type {
  CalibrationDefinition,
  Declaration,
  GateDefinition,
  Identifier,
  Parameter,
  RegisterDeclaration,
  Statement,
  Subroutine,
  Type,
  Value,
} from '../syntax/tree';
import { baseOf } from '../syntax/walk';
import { type CheckContext, declare, fail, warn } from './context';
import {
  checkClassical,
  checkExpression,
  checkSize,
  checkType,
  requireConstant,
} from './expressions';
import { replaceFrozenGate } from './frozenGates';
import { standardGateOf, warnOfRedefinition } from './libraries';
import { joined } from './operators';
import type { ValueSymbol } from './symbols';
import { aType, describeType, FLOAT, QUBIT, type Typed, valueIn, type ValueType } from './types';
import { checkValue } from './values';
import { allocateWires, checkDisjoint, listWires } from './wires';

export function checkRegister(context: CheckContext, register: RegisterDeclaration): void {
  const name = register.keyword === 'qreg' ? 'qubit' : 'bit';
  const size = register.size && checkSize(context, register.size, 'A size');
  declareVariable(context, register.name, { name, size });
}

export function checkDeclaration(context: CheckContext, declaration: Declaration): void {
  const { qualifier, type, name, value } = declaration;
  const valueType = checkType(context, type);
  if (type.kind === 'arrayType' && !context.scopes.isGlobal) {
    const message =
      'The specification has arrays only at the top level, so other tools may refuse this one.';
    warn(context, 'nonstandard-construct', message, type);
  }
  const typed = value && checkValue(context, value, valueType, `The value of ${name.name}`);
  if (qualifier !== 'const' || !typed) return declareVariable(context, name, valueType, { type });
  checkConstant(context, valueType, value, typed);
  const facts = { type: valueType, isConstant: true, value: valueIn(valueType, typed.value) };
  declareValue(context, name, 'constant', facts, { type });
}

export function checkAlias(
  context: CheckContext,
  alias: Extract<Statement, { kind: 'alias' }>,
): void {
  const parts = alias.parts.map((part) => checkExpression(context, part));
  let { type } = parts[0];
  alias.parts.forEach((node, place) => {
    const part = parts[place].type;
    const { kind } = baseOf(node);
    if (part && part.name !== 'qubit' && (kind !== 'identifier' || parts[place].isConstant)) {
      const message = `An alias names qubits or bits, but this is ${aType(part)} value. Declare a variable for it.`;
      fail(context, 'type-mismatch', message, node);
    }
    if (place === 0) return;
    const whole = type && part && joined(type, part);
    if (type && part && !whole) {
      const message = `'++' joins registers of one kind, but these are ${aType(type)} and ${aType(part)}.`;
      fail(context, 'type-mismatch', message, node);
    }
    type = whole;
  });
  checkDisjoint(context, `${alias.name.name} holds`, alias.parts, parts);
  const wires = parts.length === 1 ? parts[0].wires : listWires(parts);
  const facts = context.hasFailed ? { isConstant: false } : { type, isConstant: false, wires };
  declareValue(context, alias.name, 'alias', facts);
}

export function checkGateDefinition(context: CheckContext, definition: GateDefinition): void {
  const { name, params, qubits, body } = definition;
  if (replaceFrozenGate(context, definition)) return;
  const standard = standardGateOf(context, definition);
  if (!standard) warnOfRedefinition(context, name);
  const signature = { params: params.length, qubits: qubits.length };
  declare(context, name, {
    kind: 'gate',
    name: name.name,
    declaration: name,
    signature,
    standard,
    definition,
  });
  const outer = context.gate;
  context.gate = definition;
  context.scopes.within('gate', () => {
    // They are angles, but are computed with as real numbers that do not wrap.
    for (const each of params)
      declareValue(context, each, 'parameter', { type: FLOAT, isConstant: false });
    for (const each of qubits) declareVariable(context, each, QUBIT, { isArgument: true });
    body?.statements.forEach(context.checkStatement);
  });
  context.gate = outer;
}

export function checkSubroutine(context: CheckContext, subroutine: Subroutine): void {
  const { name, params, body } = subroutine;
  declare(context, name, {
    kind: 'function',
    name: name.name,
    declaration: name,
    arities: [params.length],
  });
  const returns = subroutine.returns && checkType(context, subroutine.returns);
  context.scopes.within('subroutine', () => {
    const signature = {
      name: name.name,
      params: params.map((each) => checkParameter(context, each)),
      returns,
    };
    context.signatures.set(name.symbol, signature);
    const current = { signature, hasReturn: false };
    context.subroutine = current;
    body?.statements.forEach(context.checkStatement);
    context.subroutine = undefined;
    if (!body || !returns || current.hasReturn) return;
    fail(
      context,
      'missing-return',
      `${name.name} must return ${aType(returns)}, but has no 'return'.`,
      name,
    );
  });
}

/** A calibration may be given many times, and may be all that defines its gate. */
export function checkCalibration(context: CheckContext, calibration: CalibrationDefinition): void {
  const { name, params, returns } = calibration;
  if (context.scopes.resolveGate(name)?.kind !== 'gate') {
    declare(context, name, { kind: 'gate', name: name.name, declaration: name });
  }
  if (returns) checkType(context, returns);
  context.scopes.within('block', () => {
    for (const param of params) {
      if (param.kind === 'parameter') checkParameter(context, param);
      else checkClassical(context, param);
    }
  });
}

interface Written {
  readonly type?: Type;
  readonly isArgument?: boolean;
}

/** Anything that is neither a constant nor an alias, qubits included. */
export function declareVariable(
  context: CheckContext,
  name: Identifier,
  type: ValueType,
  written: Written = {},
): void {
  const kind = type.name === 'qubit' || type.name === 'bit' ? type.name : 'variable';
  const wires = type.name === 'qubit' ? allocateWires(context, name, type.size) : undefined;
  declareValue(context, name, kind, { type, isConstant: false, wires }, written);
}

function declareValue(
  context: CheckContext,
  name: Identifier,
  kind: ValueSymbol['kind'],
  facts: Typed,
  written: Written = {},
): void {
  declare(context, name, {
    kind,
    name: name.name,
    declaration: name,
    valueType: facts.type,
    ...written,
  });
  context.facts.set(name.symbol, facts);
}

function checkParameter(context: CheckContext, { type, name, size }: Parameter): ValueType {
  const valueType = checkType(context, type, size);
  if (name) declareVariable(context, name, valueType, { type, isArgument: true });
  return valueType;
}

function checkConstant(context: CheckContext, target: ValueType, value: Value, typed: Typed): void {
  if (value.kind === 'measurement' || value.kind === 'gateCall') {
    return fail(context, 'type-mismatch', 'A constant cannot hold a measurement.', value);
  }
  requireConstant(context, value, typed);
  const isWhole = value.kind === 'number' && Number.isInteger(value.value);
  if (typed.type?.name !== 'float' || isWhole || (target.name !== 'int' && target.name !== 'uint'))
    return;
  const cast = describeType(target).replace('[…]', '');
  const message = `A float becomes ${aType(target)} constant only by a cast, as in ${cast}(…), which drops the fraction.`;
  fail(context, 'type-mismatch', message, value, [wrapIn(cast, value)]);
}
