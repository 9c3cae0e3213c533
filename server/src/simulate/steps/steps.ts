// A circuit as a flat list of small steps. Branches are gone: a step that runs only sometimes
// depends on one record, and a record is a classical bit that is written once and never changed.
import type { Gate } from '../../circuit/circuit';
import type { Factor } from '../../circuit/observable';
import type { Turn } from '../../noise/turns';
import type { SparseMatrix } from '../../numerics/sparseMatrix';

/** A qubit's number, or a negative number for a record. It holds 0 until a step changes it. */
export type Wire = number;

export type Step = Action & Placement;

type Action =
  /** The gate and its noise. */
  | { readonly kind: 'gate'; readonly gate: Gate }
  /** Noiseless. `measure` is on a qubit and a fresh record, and the others on a qubit. */
  | { readonly kind: 'measure' | 'reset' | 'flip' }
  /** Traces the qubit out. A later step finds it in |0⟩. */
  | { readonly kind: 'discard' }
  /** Writes one fresh record. Bit i of the argument is the value of `reads[i]`. */
  | { readonly kind: 'logic'; readonly holds: (values: number) => boolean }
  /**
   * The parts of a wide gate: its unitary, then noise under its controls (`error`, which takes the
   * unitary's place), on all its qubits or on one of them.
   */
  | { readonly kind: 'unitary'; readonly gate: Gate; readonly error?: readonly Turn[] }
  | { readonly kind: 'depolarize'; readonly survival: number }
  | { readonly kind: 'channel'; readonly matrix: SparseMatrix };

interface Placement {
  /** What the step may change. */
  readonly wires: readonly Wire[];
  /** The records that it depends on: at most one, unless it is logic. */
  readonly reads: readonly Wire[];
  /** The step runs only where the record that it reads has this value. */
  readonly when?: number;
  /** Those of its qubits of which only I and Z need be kept afterwards. */
  readonly classical?: readonly Wire[];
  readonly line?: number;
}

/** Holds where a record has a value. */
export interface Guard {
  readonly record: Wire;
  readonly value: number;
}

export type Operator = Factor['operator'] | 'I';

/** The 1, 2 or 4 operators whose expectations are kept of a wire. Other wires are traced out. */
export type Readout = ReadonlyMap<Wire, readonly Operator[]>;

export const NO_WIRES: readonly Wire[] = [];

/** Up to this width, a gate with modifiers is quicker as a transfer matrix. */
export const WIDEST_MATRIX = 4;

export function isRecord(wire: Wire): boolean {
  return wire < 0;
}

/** How many times a wire doubles the state while it is in use. */
export function widthOf(wire: Wire): number {
  return isRecord(wire) ? 1 : 2;
}

/** Whether the step is a gate that is applied without a transfer matrix. */
export function isWideGate(step: Step): boolean {
  return (
    step.kind === 'gate' && step.gate.controls !== undefined && step.wires.length > WIDEST_MATRIX
  );
}

export function usedWires({ wires, reads }: Pick<Step, 'wires' | 'reads'>): readonly Wire[] {
  return reads.length === 0 ? wires : wires.concat(reads);
}

/**
 * The steps that can affect the wires of `cone`, which grows to hold all that they involve. The
 * others preserve the trace, noise included, and so change nothing.
 */
export function lightCone(steps: readonly Step[], cone: Set<Wire>): Step[] {
  const inside: Step[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    if (step.kind === 'discard') cone.delete(step.wires[0]);
    else if (!step.wires.some((wire) => cone.has(wire))) continue;
    else for (const wire of usedWires(step)) cone.add(wire);
    inside.push(step);
  }
  return inside.reverse();
}
