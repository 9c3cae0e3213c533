// Turns operations into steps, following what each qubit and bit is known to equal.
import type { Branch, Circuit, Gate, Measure, Operation, Reset } from '../../circuit/circuit';
import { bitWire } from '../../circuit/outcomes';
import { guardOf } from './conditions';
import { type Guard, NO_WIRES, type Step, type Wire } from './steps';

export interface Compiled {
  readonly steps: readonly Step[];
  /**
   * Where each of the circuit's qubits and bits (`bitWire`) is to be read at the end. A measured
   * qubit shares its record with its bit, and whatever is missing holds 0.
   */
  readonly sources: ReadonlyMap<number, Wire>;
  /** Whether every step is a gate that always runs. */
  readonly isUnitary: boolean;
}

export function compile(circuit: Circuit): Compiled {
  const compiler = new Compiler(circuit);
  compiler.run(circuit.operations, undefined);
  const { steps, sources } = compiler;
  return { steps, sources, isUnitary: steps.every(({ kind }) => kind === 'gate') };
}

class Compiler {
  readonly steps: Step[] = [];
  readonly sources = new Map<number, Wire>();
  private lastRecord = 0;
  private line?: number;

  constructor(private readonly circuit: Circuit) {}

  run(operations: readonly Operation[], guard: Guard | undefined): void {
    for (const operation of operations) {
      this.line = operation.line;
      if (operation.kind === 'gate') this.gate(operation, guard);
      else if (operation.kind === 'measure') this.measure(operation, guard);
      else if (operation.kind === 'reset') this.reset(operation, guard);
      else if (operation.kind === 'branch') this.branch(operation, guard);
    }
  }

  private gate(gate: Gate, guard: Guard | undefined): void {
    const { qubits: wires, line } = gate;
    for (const qubit of wires) this.wake(qubit);
    this.steps.push({ kind: 'gate', gate, wires, reads: readsOf(guard), when: guard?.value, line });
  }

  private measure({ qubit, bit }: Measure, guard: Guard | undefined): void {
    let outcome = this.sources.get(qubit);
    if (outcome === qubit) {
      outcome = --this.lastRecord;
      this.emit('measure', [qubit, outcome], guard);
      if (!guard) {
        this.emit('discard', [qubit], undefined);
        this.sources.set(qubit, outcome);
      }
    }
    if (bit !== undefined) this.assign(bitWire(this.circuit, bit), outcome, guard);
  }

  private reset({ qubit }: Reset, guard: Guard | undefined): void {
    if (this.sources.get(qubit) !== qubit) return this.assign(qubit, undefined, guard);
    this.emit(guard ? 'reset' : 'discard', [qubit], guard);
    if (!guard) this.sources.delete(qubit);
  }

  private branch(branch: Branch, outer: Guard | undefined): void {
    const { condition, whenTrue, whenFalse } = branch;
    const bits = condition.bits.map((bit) => this.sources.get(bitWire(this.circuit, bit)));
    const inner = guardOf(bits, condition.values, (reads, holds) => this.derive(reads, holds));
    if (typeof inner === 'boolean') return this.run(inner ? whenTrue : whenFalse, outer);
    // Records never change, so the guard of the second block survives whatever the first measures.
    const otherwise = { ...inner, value: 1 - inner.value };
    if (whenTrue.length > 0) this.run(whenTrue, this.both(outer, inner));
    this.line = branch.line;
    if (whenFalse.length > 0) this.run(whenFalse, this.both(outer, otherwise));
  }

  /** Gives a qubit its own place in the state, which it lacks while it equals a record or 0. */
  private wake(qubit: number): void {
    const source = this.sources.get(qubit);
    if (source === qubit) return;
    if (source !== undefined) {
      this.emit('flip', [qubit], { record: source, value: 1 });
    }
    this.sources.set(qubit, qubit);
  }

  /** Makes a classical wire of the circuit equal a record, or 0, where the guard holds. */
  private assign(wire: number, record: Wire | undefined, guard: Guard | undefined): void {
    const old = this.sources.get(wire);
    if (record === old) return;
    const source = guard
      ? this.combine([guard.record, record, old], (valueOf) =>
          Boolean(valueOf(valueOf(guard.record) === guard.value ? record : old)),
        )
      : record;
    if (source === undefined) this.sources.delete(wire);
    else this.sources.set(wire, source);
  }

  private both(outer: Guard | undefined, inner: Guard): Guard {
    if (!outer) return inner;
    const record = this.combine([outer.record, inner.record], (valueOf) =>
      [outer, inner].every((guard) => valueOf(guard.record) === guard.value),
    );
    return { record, value: 1 };
  }

  /** Like `derive`, for operands that may repeat or be the constant 0. */
  private combine(
    operands: readonly (Wire | undefined)[],
    holds: (valueOf: (operand: Wire | undefined) => number) => boolean,
  ): Wire {
    const reads = [...new Set(operands)].filter((operand) => operand !== undefined);
    return this.derive(reads, (values) =>
      holds((operand) => (operand === undefined ? 0 : (values >> reads.indexOf(operand)) & 1)),
    );
  }

  private derive(reads: readonly Wire[], holds: (values: number) => boolean): Wire {
    const record = --this.lastRecord;
    this.steps.push({ kind: 'logic', holds, wires: [record], reads, line: this.line });
    return record;
  }

  private emit(
    kind: 'measure' | 'reset' | 'flip' | 'discard',
    wires: readonly Wire[],
    guard: Guard | undefined,
  ): void {
    this.steps.push({ kind, wires, reads: readsOf(guard), when: guard?.value, line: this.line });
  }
}

function readsOf(guard: Guard | undefined): readonly Wire[] {
  return guard ? [guard.record] : NO_WIRES;
}
