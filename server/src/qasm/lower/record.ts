// Gives measurements their bits, once the whole program has run. A circuit cannot compute with
// bits, so each outcome is measured straight into every bit in which it is needed.
import type { Circuit, Condition, Operation, Register } from '../../circuit/circuit';
import { HIDDEN_PREFIX } from '../export/registers';
import { cannotRun } from '../reporter';
import { supportOf } from './diagrams';
import { isRunnable, type Machine, need, report, wireCount } from './machine';
import type { Cell, Variable } from './state';
import { type Bit, isKind } from './values';
import { isBlank, valueOf } from './variables';

interface Recorded extends Pick<Circuit, 'bits' | 'bitRegisters' | 'operations'> {
  readonly wires: ReadonlyMap<Cell, number>;
}

export function recordBits(machine: Machine, hasOutputs: boolean): Recorded {
  const { registers, wires, contents } = layOut(machine, hasOutputs);
  const declared = wireCount(registers);
  let bits = declared;
  /** By the id of an outcome. */
  const targets = new Map<number, number[]>();
  const store = (variables: readonly Variable[], wire: number) => {
    for (const { id } of outcomesIn(variables)) targets.set(id, [...(targets.get(id) ?? []), wire]);
  };
  const moved = new Map<Variable, number>();
  for (const [cell, variables] of contents) {
    const wire = wires.get(cell) as number;
    store(variables, wire);
    if (variables.length === 1) moved.set(variables[0], wire);
  }
  const homeOf = ({ home }: Variable) =>
    home && !contents.has(home) ? wires.get(home) : undefined;
  for (const variable of machine.read) {
    if (homeOf(variable) !== undefined || moved.has(variable)) continue;
    store([variable], bits);
    moved.set(variable, bits++);
  }
  if (bits > declared) registers.push(hiddenRegister(machine, declared, bits - declared));

  const wireOf = (id: number) => {
    const variable = machine.variables[id];
    return moved.get(variable) ?? (homeOf(variable) as number);
  };
  const needed = new Set(targets.size > 0 ? neededAtHome(machine, moved) : []);
  const targetsOf = (id: number) => {
    const outcome = machine.variables[id];
    const [home, others = []] = [homeOf(outcome), targets.get(id)];
    const staysHome = home !== undefined && (others.length === 0 || needed.has(outcome));
    return staysHome ? [home, ...others] : others;
  };
  const operations = isRunnable(machine) ? rewrite(machine.context.output, wireOf, targetsOf) : [];
  return { bits, bitRegisters: registers, operations, wires };
}

/** `contents` has the bits that cannot simply take the measurements written into them. */
function layOut(machine: Machine, hasOutputs: boolean) {
  const registers: Register[] = [];
  const wires = new Map<Cell, number>();
  const contents = new Map<Cell, readonly Variable[]>();
  for (const { name, cells, span, isOutput } of machine.bitRegisters) {
    const changed = cells.filter((cell) => !keepsMeasurements(machine, cell));
    const sources = changed.map(({ value }) => sourcesOf(machine, value as Bit));
    const computed = changed[sources.indexOf(undefined)] as Cell | undefined;
    if (computed && !isOutput && (hasOutputs || cells.every(isUnmeasured))) continue;
    if (computed && isKind(computed.value, 'unknown')) {
      need(machine, computed.value, span);
    } else if (computed) {
      const bit = cells.length > 1 ? `${name}[${cells.indexOf(computed)}]` : name;
      const why = `A circuit records only what it measures. Keep such a value in a bool or uint, or mark the measured registers as 'output'.`;
      const how = computed.value === true ? 'set to 1' : 'computed from other bits';
      report(machine, cannotRun(`Ending with ${bit} ${how}`, span, why));
    }
    const start = wireCount(registers);
    const register = { name, start, size: cells.length };
    registers.push(name.startsWith(HIDDEN_PREFIX) ? { ...register, isHidden: true } : register);
    cells.forEach((cell, index) => wires.set(cell, start + index));
    changed.forEach((cell, index) => contents.set(cell, sources[index] ?? []));
  }
  return { registers, wires, contents };
}

function keepsMeasurements(machine: Machine, cell: Cell): boolean {
  return !machine.overwritten.has(cell) && cell.value === valueOf(machine, cell.held as Variable);
}

function isUnmeasured({ value, held }: Cell): boolean {
  return typeof value === 'boolean' && isBlank(held as Variable);
}

/** The variables that leave a bit with this value if they are all measured into it, if any do. */
function sourcesOf(machine: Machine, value: Bit): Variable[] | undefined {
  if (!isKind(value, 'choice')) return value === false ? [] : undefined;
  const { diagrams } = machine;
  const sources: Variable[] = [];
  // The outcomes for which none of the sources so far is measured. They go from the latest.
  let uncovered: Bit = true;
  for (const id of supportOf(value)) {
    const variable = machine.variables[id];
    const path = variable.path ?? true;
    const differs = diagrams.choose<boolean>(diagrams.bit(id), diagrams.not(value), value);
    if (diagrams.all([uncovered, path, differs]) !== false) continue;
    const rest: Bit = diagrams.choose<boolean>(path, false, uncovered);
    if (rest === uncovered) continue;
    sources.push(variable);
    uncovered = rest;
  }
  return diagrams.and(uncovered, value) === false ? sources : undefined;
}

/** Any other outcome that goes to another bit need not be measured twice. */
function neededAtHome(machine: Machine, moved: ReadonlyMap<Variable, number>): Variable[] {
  const last = machine.bitRegisters.flatMap(({ cells }) =>
    cells.map(({ held }) => held as Variable),
  );
  return outcomesIn([...last, ...[...machine.read].filter((variable) => !moved.has(variable))]);
}

function outcomesIn(variables: readonly Variable[]): Variable[] {
  const found = new Set(variables);
  for (const { sources } of found) for (const source of sources) found.add(source);
  return [...found].filter(({ path }) => path !== undefined);
}

function hiddenRegister({ symbols }: Machine, start: number, size: number): Register {
  const taken = new Set(symbols.map(({ name }) => name));
  let name = `${HIDDEN_PREFIX}local`;
  while (taken.has(name)) name += '_';
  return { name, start, size, isHidden: true };
}

function rewrite(
  operations: readonly Operation[],
  wireOf: (variable: number) => number,
  targetsOf: (outcome: number) => readonly number[],
): Operation[] {
  const result: Operation[] = [];
  for (const operation of operations) {
    if (operation.kind === 'branch') {
      const condition = inOrder(operation.condition.bits.map(wireOf), operation.condition.values);
      const whenTrue = rewrite(operation.whenTrue, wireOf, targetsOf);
      const whenFalse = rewrite(operation.whenFalse, wireOf, targetsOf);
      result.push({ ...operation, condition, whenTrue, whenFalse });
    } else if (operation.kind === 'measure') {
      const { kind, qubit, line } = operation;
      const bits = targetsOf(operation.bit as number);
      if (bits.length === 0) result.push({ kind, qubit, line });
      for (const bit of bits) result.push({ kind, qubit, bit, line });
    } else {
      result.push(operation);
    }
  }
  return result;
}

function inOrder(bits: readonly number[], values: readonly string[]): Condition {
  const falling = [...bits.keys()].sort((a, b) => bits[b] - bits[a]);
  const reorder = (value: string) => falling.map((place) => value.at(-1 - place)).join('');
  return { bits: bits.toSorted((a, b) => a - b), values: values.map(reorder).sort() };
}
