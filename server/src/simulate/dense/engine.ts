// What a batch would cost the dense engine. The plan tells, and it multiplies no matrices.
import { isPassive, type Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { lightCone } from '../../circuit/lightCone';
import type { NoiseModel } from '../../noise/model';
import { sum } from '../../numerics/vector';
import { createDenseExecutor } from '../denseExecutor';
import type { Engine, Work } from '../engine';
import { DENSE_QUBIT_LIMIT, runnable } from '../runnable';
import { wireProduct, wireSetting } from '../steps/reading';
import { checkListable } from '../steps/room';
import { WIDEST_MATRIX, widthOf } from '../steps/steps';
import { usedBits } from './layout';
import { GATE_COST, type Pass, SWEEP_COST } from './passes';
import { costOf, planBatch } from './plan';
import { requestsFor } from './requests';
import { allot, type Request } from './simulate';
import { teamBytes } from './team';

/** For one number taken through one block. */
const SECONDS_PER_COST = 0.8e-9;

/** Of finding the chance of one outcome, and drawing its shots. */
const OUTCOME_COST = 80;

/** Work that is bounded by this, some 50 ms, is not worth planning twice. */
const SLIGHT_COST = 2 ** 26;

/** Planning more gates than this would keep the answer waiting. */
const MOST_PLANNED_GATES = 50_000;

interface Estimate {
  /** In numbers taken through a block. */
  readonly cost: number;
  readonly bytes: number;
  readonly width: number;
}

export const denseEngine: Engine = (work, { noise, threads }, pulse) => {
  const onStep = (): void => pulse(0);
  try {
    const { cost, bytes, width } = unplanned(work, onStep) ?? planned(work, noise, onStep);
    const start = () => createDenseExecutor(noise, threads);
    return { seconds: cost * SECONDS_PER_COST, bytes, error: 0, width, start };
  } catch (error) {
    if (error instanceof NoisefoldError && error.code === 'too-wide') return error;
    throw error;
  }
};

/** Takes every qubit to be held throughout. Only for work that is slight or long, and sure to fit. */
function unplanned({ circuits, terms, sampling }: Work, onStep: () => void): Estimate | undefined {
  const isLong = sum(circuits.map(({ operations }) => operations.length)) > MOST_PLANNED_GATES;
  const readings = sampling?.bases ?? terms.map(({ product }) => product);
  const wires = isLong ? readings.flatMap((parts) => parts.map(({ qubit }) => qubit)) : undefined;
  const qubits = new Set<number>();
  let gates = 0;
  let blocks = 0;
  for (const circuit of circuits) {
    onStep();
    const { operations } = wires ? lightCone(circuit, wires) : circuit;
    const count = countBlocks(operations, qubits);
    if (count === undefined || qubits.size > DENSE_QUBIT_LIMIT) return undefined;
    gates += operations.length;
    blocks += count + 1;
  }
  const size = 4 ** qubits.size;
  if (!isLong && (blocks + qubits.size) * size > SLIGHT_COST) return undefined;
  const bytes = teamBytes(1) + 8 * size * Math.min(2, circuits.length);
  return { cost: blocks * size + gates * GATE_COST, bytes, width: qubits.size };
}

/** The runs of gates on the same several qubits, or nothing for a dynamic circuit. */
function countBlocks(operations: readonly Operation[], met: Set<number>): number | undefined {
  const latest: number[] = [];
  let blocks = 0;
  for (const operation of operations) {
    if (isPassive(operation)) continue;
    if (operation.kind !== 'gate') return undefined;
    const { qubits } = operation;
    for (const qubit of qubits) met.add(qubit);
    if (qubits.length === 1) continue;
    if (qubits.length === 2 && latest[qubits[0]] === (latest[qubits[1]] ?? -1)) continue;
    // A wide gate takes one sweep, and its noise another.
    blocks += qubits.length > WIDEST_MATRIX ? 2 * SWEEP_COST : 1;
    for (const qubit of qubits) latest[qubit] = blocks;
  }
  return blocks;
}

function planned(work: Work, noise: NoiseModel, onStep: () => void): Estimate {
  const requests: Request[] = [];
  const listed: number[] = [];
  for (const circuit of work.circuits) {
    const compiled = runnable(circuit);
    const settings = work.sampling?.bases.map((probes) => wireSetting(compiled, probes));
    for (const { probes } of settings ?? []) {
      checkListable(probes.length);
      listed.push(2 ** probes.length);
    }
    const asked = settings ?? work.terms.map(({ product }) => wireProduct(compiled, product));
    const questions = asked.map((question) => ({ ...question, answer() {} }));
    requests.push(...requestsFor(compiled, questions, noise, onStep));
  }
  const stages = planBatch(requests, onStep);
  const outcomes = sum(listed);
  return {
    cost: costOf(stages) + OUTCOME_COST * outcomes,
    bytes: allot(stages, 1).end + 8 * outcomes,
    width: Math.ceil(peakBits(stages.flatMap(({ passes }) => passes)) / 2),
  };
}

/** Inside a tile too, and with the wires of each block taken whole. */
function peakBits(passes: readonly Pass[]): number {
  let peak = 0;
  for (const { before, blocks } of passes) {
    let bits = usedBits(before).length;
    for (const { wires, inputs, outputs } of blocks) {
      peak = Math.max(peak, bits - inputs.length + sum(wires.map(widthOf)));
      bits += outputs.length - inputs.length;
    }
  }
  return peak;
}
