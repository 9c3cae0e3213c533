import type {
  CalibrationDefinition,
  Declaration,
  Identifier,
  Parameter,
  RegisterDeclaration,
  Subroutine,
  Type,
  Value,
} from '../syntax/tree';
import { type CheckContext, declare } from './context';
import { checkExpression, checkType } from './expressions';
import { checkGateCall, checkQubit } from './gates';
import type { ValueSymbol } from './symbols';

export function checkRegister(context: CheckContext, register: RegisterDeclaration): void {
  if (register.size) checkExpression(context, register.size, 'constant');
  declareValue(context, register.name, register.keyword === 'qreg' ? 'qubit' : 'bit');
}

export function checkDeclaration(context: CheckContext, declaration: Declaration): void {
  const { qualifier, type, name, value } = declaration;
  const isConstant = qualifier === 'const';
  checkType(context, type);
  if (value) checkValue(context, value, isConstant ? 'constant' : 'classical');
  declareValue(context, name, isConstant ? 'constant' : kindOf(type), type);
}

export function checkSubroutine(context: CheckContext, subroutine: Subroutine): void {
  const { name, params, returns, body } = subroutine;
  const arities = [params.length];
  declare(context, name, { kind: 'function', name: name.name, declaration: name, arities });
  if (returns) checkType(context, returns);
  context.scopes.within('subroutine', () => {
    for (const parameter of params) checkParameter(context, parameter);
    body?.statements.forEach(context.checkStatement);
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
      else checkExpression(context, param, 'classical');
    }
  });
}

export function checkValue(
  context: CheckContext,
  value: Value,
  need: 'classical' | 'constant' = 'classical',
): void {
  if (value.kind === 'array') {
    for (const element of value.elements) checkValue(context, element, need);
  } else if (value.kind !== 'measurement' && value.kind !== 'gateCall') {
    checkExpression(context, value, need);
  } else if (need === 'constant') {
    context.reporter.report('type-mismatch', 'A constant cannot hold a measurement.', value);
  } else if (value.kind === 'measurement') {
    checkQubit(context, value.operand);
  } else if (checkGateCall(context, value)?.signature) {
    const message = `${value.name.name} is a gate, and gives no result. Only a measurement does.`;
    context.reporter.report('type-mismatch', message, value.name);
  }
}

export function declareValue(
  context: CheckContext,
  name: Identifier,
  kind: ValueSymbol['kind'],
  type?: Type,
): void {
  declare(context, name, { kind, name: name.name, declaration: name, type });
}

export function kindOf(type: Type): 'qubit' | 'bit' | 'variable' {
  if (type.kind === 'arrayType') return 'variable';
  if (type.name === 'qubit' || type.name === 'qreg') return 'qubit';
  return type.name === 'bit' || type.name === 'creg' ? 'bit' : 'variable';
}

function checkParameter(context: CheckContext, { type, name, size }: Parameter): void {
  checkType(context, type);
  if (size) checkExpression(context, size, 'constant');
  if (!name) return;
  const kind = kindOf(type);
  declare(context, name, { kind, name: name.name, declaration: name, type, isArgument: true });
}
