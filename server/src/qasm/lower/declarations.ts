import { QASM_LIMITS } from '../limits';
import { cannotRun, counted, Fault } from '../reporter';
import type { Declaration, Expression, Identifier } from '../syntax/tree';
import { isTrue } from './arithmetic';
import { convertTo, evaluate, evaluateInteger } from './evaluate';
import { type Machine, wireCount } from './machine';
import { measure } from './operations';

export function declare(machine: Machine, declaration: Declaration): void {
  const { qualifier, type, name, value } = declaration;
  const { kind } = machine.symbols[name.symbol];
  if (qualifier === 'input') throw cannotRun("An 'input'", declaration);
  if (type.kind === 'arrayType' || value?.kind === 'array')
    throw cannotRun('An array', declaration);
  if (value?.kind === 'gateCall') throw cannotRun('A calibrated measurement', value);
  if (kind === 'constant' && value && value.kind !== 'measurement') {
    machine.values[name.symbol] = convertTo(machine, type, evaluate(machine, value), value);
    return;
  }
  if (kind !== 'qubit' && kind !== 'bit') {
    throw cannotRun(`A variable that is not 'const'`, declaration);
  }
  declareRegister(machine, kind, name, type.size);
  if (value?.kind === 'measurement') measure(machine, value.operand, name);
  else if (value && isTrue(evaluate(machine, value))) throw cannotRun('Setting a bit to 1', value);
}

/** With no size, the name stands for a single qubit or bit, which takes no index. */
export function declareRegister(
  machine: Machine,
  kind: 'qubit' | 'bit',
  name: Identifier,
  sizeNode: Expression | undefined,
): void {
  const registers = machine.registers[kind];
  const start = wireCount(registers);
  const size = sizeNode ? evaluateInteger(machine, sizeNode, 'A size') : 1;
  const span = sizeNode ?? name;
  if (size < 0) throw new Fault('invalid-size', `A size cannot be ${size}.`, span);
  if (start + size > QASM_LIMITS.wires) {
    const message = `${name.name} takes the circuit past the limit of ${counted(QASM_LIMITS.wires, kind)}.`;
    throw new Fault('limit-exceeded', message, span);
  }
  if (size === 0) machine.reporter.report('empty-register', `${name.name} has no ${kind}s.`, span);
  registers.push({ name: name.name, start, size });
  machine.wires[name.symbol] = sizeNode
    ? Array.from({ length: size }, (_, index) => start + index)
    : start;
}
