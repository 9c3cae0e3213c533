import { QASM_LIMITS } from '../limits';
import { cannotRun, counted, Fault } from '../reporter';
import type { ArrayType, Call, Expression, Parameter, Span, Subroutine } from '../syntax/tree';
import { describeShape, newCell, setCell, write } from './cells';
import { exitIs, leave, runSequence, settle } from './flow';
import { decide, forSomeOutcomes, lift } from './lift';
import {
  type Frame,
  isRunnable,
  type Machine,
  need,
  report,
  SKIPPED,
  spend,
  within,
} from './machine';
import { convert } from './operators';
import { bind, forget, forgetAssigned, locate, qubitsIn } from './places';
import { requireDistinct } from './qubits';
import type { Place } from './state';
import { dimensionIn, newPlace, resolveType, sizeIn } from './types';
import { type Dependent, isKind, UNKNOWN, type Value } from './values';

export function defineSubroutine(machine: Machine, definition: Subroutine): void {
  machine.subroutines.set(definition.name.symbol, { definition, file: machine.reporter.file });
}

/** `isStatement` says that nothing more is done after the call, which may then return nothing. */
export function callSubroutine(machine: Machine, call: Call, isStatement = false): Value {
  const subroutine = machine.subroutines.get(call.name.symbol);
  if (!subroutine) throw SKIPPED;
  const { definition, file } = subroutine;
  const { name, params, returns, body } = definition;
  if (!returns && !isStatement) {
    throw new Fault('type-mismatch', `${name.name} returns no value.`, call);
  }
  if (!body || isEndless(machine, definition, call)) {
    if (!body) {
      call.args.forEach((argument) => locate(machine, argument));
      const why = 'Its code lies outside the program.';
      report(machine, cannotRun(`Calling the extern ${name.name}`, call, why));
    }
    forgetAssigned(machine, call, UNKNOWN);
    return UNKNOWN;
  }
  spend(machine, CALL_STEPS, call);
  const places = params.map((parameter, index) => pass(machine, parameter, call.args[index]));
  requireDistinct(machine, name.name, places, call.args);

  const { line, context } = machine;
  const result = newCell<Value | undefined>(machine, undefined);
  const frame: Frame = {
    definition,
    caller: context.frame,
    path: context.path,
    shadowed: new Map(),
    result,
  };
  const isElsewhere = file !== machine.reporter.file;
  const site = context.site ?? (isElsewhere ? { name: name.name, span: call } : undefined);
  within(machine, { frame, site, isGlobal: false }, call, () => {
    params.forEach(
      (parameter, index) => parameter.name && bind(machine, parameter.name, places[index]),
    );
    runSequence(machine, body.statements);
    if (returns && !isStatement) requireResult(machine, definition);
  });
  for (const [symbol, place] of frame.shadowed) machine.places[symbol] = place;
  machine.line = line;
  settle(machine, 'return');
  if (!isStatement && machine.exit.value !== 'none') {
    const why = `${name.name} may end the program, so it must be called as a statement of its own.`;
    const { value } = machine.exit;
    if (isKind(value, 'unknown')) need(machine, value, call);
    else report(machine, cannotRun('Using this result', call, why));
  }
  return result.value ?? UNKNOWN;
}

export function runReturn(machine: Machine, value: Value | undefined, span: Span): void {
  const { definition, result } = machine.context.frame as Frame;
  if (definition.returns && value !== undefined) {
    setCell(
      machine,
      result,
      convert(machine, value, resolveType(machine, definition.returns), span),
    );
  } else if (definition.returns) {
    throw new Fault('missing-return', `${definition.name.name} must return a value.`, span);
  }
  leave(machine, 'return');
}

const CALL_STEPS = 40;

/** A subroutine that calls itself may not end, if only measured or unknown values stop it. */
function isEndless(machine: Machine, definition: Subroutine, call: Call): boolean {
  const { frame, doubt, path } = machine.context;
  if (!doubt && path === true) return false;
  const paths = new Set<Frame['path']>();
  for (let each = frame; each; each = each.caller) {
    if (each.definition === definition) paths.add(each.path);
  }
  if (paths.size === 0 || (!doubt && paths.has(path))) return false;
  if (doubt) need(machine, doubt, call);
  if (paths.size >= QASM_LIMITS.measuredCalls) {
    const why = `A circuit has no loops, so it must end within ${QASM_LIMITS.measuredCalls} calls whatever is measured.`;
    report(machine, cannotRun('Recursion on a measurement', call, why));
  }
  return !isRunnable(machine);
}

/** Qubits and arrays are passed by reference, and all else by value. */
function pass(machine: Machine, parameter: Parameter, argument: Expression): Dependent<Place> {
  const { type } = parameter;
  if (type.kind === 'arrayType') return passArray(machine, type, argument);
  if (type.name !== 'qubit' && type.name !== 'qreg') {
    const place = newPlace(machine, type, parameter.size);
    write(machine, place, machine.evaluate(argument), argument);
    return place;
  }
  const sizeNode = parameter.size ?? type.size;
  const size = sizeNode ? sizeIn(machine, sizeNode, 'A size') : 1;
  return lift<[Place], Place>(machine, [locate(machine, argument)], ([place]) => {
    const wires = qubitsIn(place, argument);
    if (wires.length === size) return sizeNode ? { kind: 'qubits', wires } : wires[0];
    const message = `This has ${counted(wires.length, 'qubit')}, but the subroutine takes ${size} here.`;
    throw new Fault('size-mismatch', message, argument);
  });
}

function passArray(machine: Machine, type: ArrayType, argument: Expression): Dependent<Place> {
  const needed = type.dimensions.map((dimension) => dimensionIn(machine, dimension));
  const rank = type.rank ? sizeIn(machine, type.rank, 'A number of dimensions') : needed.length;
  const array = locate(machine, argument);
  if (isKind(array, 'unknown') && type.access === 'mutable') forget(machine, argument, array);
  return lift<[Place], Place>(machine, [array], ([place]) => {
    const shape = isKind(place, 'stored') ? place.shape : [];
    const isRight =
      shape.length === rank && needed.every((length, index) => length === shape[index]);
    if (isRight) return place;
    const wanted = type.rank ? `an array of ${counted(rank, 'dimension')}` : describeShape(needed);
    const message = `This is ${describeShape(shape)}, but the subroutine takes ${wanted} here.`;
    throw new Fault('size-mismatch', message, argument);
  });
}

function requireResult(machine: Machine, { name }: Subroutine): void {
  const fallsOff = decide(machine, exitIs(machine, 'none'));
  if (fallsOff === false) return;
  if (isKind(fallsOff, 'unknown')) return need(machine, fallsOff, name);
  const message = `${name.name} reaches its end without returning a value.`;
  const fault = new Fault('missing-return', message, name);
  throw fallsOff === true ? fault : forSomeOutcomes(fault);
}
