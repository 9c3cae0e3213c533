// A block's environment, from the state vectors that its faults leave at the end of the circuit.
import { subsetSums } from '../../numerics/subsetSums';
import { environmentOf } from './environment';
import { carry } from './layers';
import { readerOf } from './overlaps';
import { type Reach, spread } from './reach';
import type { Step } from './steps';
import { maskOf, type Unitary } from './unitaries';
import type { BasisMap, Vectors } from './vectors';

/** A circuit, and what the observable can feel of it. It survives structured cloning. */
export interface Course {
  readonly width: number;
  readonly unitaries: readonly Unitary[];
  readonly observable: readonly BasisMap[];
  /** Those that do not commute with it. */
  readonly steps: readonly Step[];
  /** For each block, the first of the steps after it. */
  readonly starts: readonly number[];
  /** For each block, how many vectors it needs: none if the observable does not touch it. */
  readonly faults: readonly number[];
}

// The places of the vectors.
const STATE = 0;
const DIAGONAL = 1;
const IMAGES = 2;
const BEFORE_FAULT = IMAGES;
const TABLE = IMAGES + 1;
const FAULTS = 6;

export function vectorsNeeded({ faults }: Course): number {
  return FAULTS + faults.reduce((most, each) => Math.max(most, each), 0);
}

/** Gives the environment of any block that has faults. It is quickest for them in order. */
export function environmentsOn(
  vectors: Vectors,
  { unitaries, observable, steps, starts, faults }: Course,
  onWork: () => void,
): (block: number) => Float64Array {
  const read = readerOf(vectors, observable, { diagonal: DIAGONAL, images: IMAGES }, onWork);
  let passed = Infinity;
  return (block) => {
    if (passed > block) {
      vectors.setBasisState(STATE, 0);
      passed = 0;
    }
    for (; passed <= block; onWork()) vectors.apply(unitaries[passed++], STATE, 1);
    const { qubits } = unitaries[block];
    const { later, apart, reach } = partedBy(qubits, steps.slice(starts[block]));
    vectors.copy(STATE, BEFORE_FAULT);
    carry(vectors, apart, { first: BEFORE_FAULT, count: 1, table: TABLE }, onWork);
    makeFaults(vectors, qubits);
    carry(vectors, later, { first: FAULTS, count: faults[block], table: TABLE }, onWork);
    return environmentOf(read(FAULTS, faults[block], reach), qubits.length);
  };
}

/** The steps that a fault on the qubits must pass, those that may come before it, and its reach. */
export function partedBy(
  qubits: readonly number[],
  steps: readonly Step[],
): { later: Step[]; apart: Step[]; reach: Reach } {
  const later: Step[] = [];
  const apart: Step[] = [];
  const reach = { touched: maskOf(qubits), flipped: maskOf(qubits) };
  for (const step of steps) (spread(reach, step) ? later : apart).push(step);
  return { later, apart, reach };
}

/** The state after each |k⟩⟨l| on the qubits, in the order of those digits. */
function makeFaults(vectors: Vectors, qubits: readonly number[]): void {
  const states = subsetSums(qubits.map((qubit) => 1 << qubit));
  const mask = maskOf(qubits);
  vectors.fill(FAULTS, states.length ** 2);
  let target = FAULTS;
  for (const k of states) {
    for (const l of states) {
      const fault: BasisMap = { mask, fixed: l, flips: k ^ l, signs: 0, weight: [1, 0] };
      vectors.addImage(fault, BEFORE_FAULT, target++, 1);
    }
  }
}
