// What a batch would cost the dense engine. The plan tells, and it multiplies no matrices.
import { type Circuit, isPassive } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import type { NoiseModel } from '../../noise/model';
import { createDenseExecutor } from '../denseExecutor';
import type { Engine, Work } from '../engine';
import { DENSE_QUBIT_LIMIT, runnable } from '../runnable';
import { wireProduct, wireSetting } from '../steps/reading';
import { checkListable } from '../steps/room';
import { usedBits } from './layout';
import { GATE_COST } from './passes';
import { costOf, planBatch } from './plan';
import { requestsFor } from './requests';
import { allot, type Request } from './simulate';
import { teamBytes } from './team';

/** For one number taken through one block. */
const SECONDS_PER_COST = 0.8e-9;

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
  try {
    const { cost, bytes, width } = unplanned(work) ?? planned(work, noise, () => pulse(0));
    const start = () => createDenseExecutor(noise, threads);
    return { seconds: cost * SECONDS_PER_COST, bytes, error: 0, width, start };
  } catch (error) {
    if (error instanceof NoisefoldError && error.code === 'too-wide') return error;
    throw error;
  }
};

/** Takes every qubit to be held throughout. Only for work that is slight or long, and sure to fit. */
function unplanned({ circuits }: Work): Estimate | undefined {
  const qubits = new Set<number>();
  let gates = 0;
  let blocks = 0;
  for (const circuit of circuits) {
    const count = countBlocks(circuit, qubits);
    if (count === undefined || qubits.size > DENSE_QUBIT_LIMIT) return undefined;
    gates += circuit.operations.length;
    blocks += count;
  }
  const size = 4 ** qubits.size;
  if (blocks * size > SLIGHT_COST && gates <= MOST_PLANNED_GATES) return undefined;
  const bytes = teamBytes(1) + 8 * size * Math.min(2, circuits.length);
  return { cost: blocks * size + gates * GATE_COST, bytes, width: qubits.size };
}

/** The runs of gates on the same several qubits, or nothing for a dynamic circuit. */
function countBlocks({ operations }: Circuit, met: Set<number>): number | undefined {
  const latest: number[] = [];
  let blocks = 0;
  for (const operation of operations) {
    if (isPassive(operation)) continue;
    if (operation.kind !== 'gate') return undefined;
    const { qubits } = operation;
    for (const qubit of qubits) met.add(qubit);
    if (qubits.length === 1) continue;
    if (qubits.length === 2 && latest[qubits[0]] === (latest[qubits[1]] ?? -1)) continue;
    blocks++;
    for (const qubit of qubits) latest[qubit] = blocks;
  }
  return blocks;
}

function planned(work: Work, noise: NoiseModel, onStep: () => void): Estimate {
  const requests = work.circuits.flatMap((circuit) => requestsOf(circuit, work, noise, onStep));
  const stages = planBatch(requests, onStep);
  const bits = stages
    .flatMap(({ passes }) => passes)
    .reduce((most, { after }) => Math.max(most, usedBits(after).length), 0);
  return { cost: costOf(stages), bytes: allot(stages, 1).end, width: Math.ceil(bits / 2) };
}

function requestsOf(
  circuit: Circuit,
  { terms, sampling }: Work,
  noise: NoiseModel,
  onStep: () => void,
): Request[] {
  const compiled = runnable(circuit);
  const settings = sampling?.bases.map((probes) => wireSetting(compiled, probes));
  for (const { probes } of settings ?? []) checkListable(probes.length);
  const asked = settings ?? terms.map(({ product }) => wireProduct(compiled, product));
  const questions = asked.map((question) => ({ ...question, answer() {} }));
  return requestsFor(compiled, questions, noise, onStep);
}
