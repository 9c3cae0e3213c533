// Exact noiseless results, from a state vector over the light cone of what is read, which is run
// once for each way that measurements can come out. The dense engine serves where it does better.
import type { Circuit } from '../circuit/circuit';
import { NoisefoldError, orRefusal } from '../circuit/errors';
import type { Monitor } from '../circuit/executor';
import type { Product } from '../circuit/observable';
import { NO_NOISE } from '../noise/model';
import { forEachStretch } from '../numerics/subsetSums';
import { denseEngine } from './dense/engine';
import { createDenseExecutor } from './denseExecutor';
import type { Cost, EngineSettings, Work } from './engine';
import { checkReading } from './faults';
import { pulseFor } from './progress';
import { probesAlongZ } from './steps/reading';
import { checkListable } from './steps/room';
import { isRecord } from './steps/steps';
import type { ThreadPool } from './threadPool';
import { branchingOf, forEachBranch } from './vector/branches';
import { type Plan, plannerUnder } from './vector/plan';
import { basisIn } from './vector/shots';
import { bytesFor } from './vector/state';
import { productsIn, readValues } from './vector/values';
import { recorded } from './vector/walk';

export async function idealValues(
  circuit: Circuit,
  products: readonly Product[],
  monitor?: Monitor,
  threads?: ThreadPool,
): Promise<number[]> {
  const pulse = pulseFor(monitor);
  const onWork = (): void => pulse(0);
  const terms = products.map((product) => ({ coefficient: 1, product }));
  const { plan } = routeFor(circuit, { terms }, onWork);
  if (!plan) {
    const dense = createDenseExecutor(NO_NOISE, threads);
    return (await dense.expect([{ circuit, products }], monitor))[0];
  }
  const reading = productsIn(plan, products, onWork);
  const totals = products.map(() => 0);
  await forEachBranch(plan, threads, pulse, async (state, records, chance) => {
    const values = await readValues(state, records, reading);
    values.forEach((value, index) => (totals[index] += chance * value));
  });
  monitor?.progress(1);
  return totals;
}

/** The chance of each outcome along Z. Bit i of an index is the outcome of `wires[i]`. */
export async function idealProbabilities(
  circuit: Circuit,
  wires: readonly number[],
  monitor?: Monitor,
  threads?: ThreadPool,
): Promise<Float64Array> {
  const pulse = pulseFor(monitor);
  checkListable(wires.length);
  const probes = probesAlongZ(wires);
  const sampling = { bases: [probes], shots: 0 };
  const { plan } = routeFor(circuit, { terms: [], sampling }, () => pulse(0));
  if (!plan) return createDenseExecutor(NO_NOISE, threads).probabilities(circuit, wires, monitor);
  const { digits } = basisIn(plan, probes);
  const probabilities = new Float64Array(2 ** wires.length);
  await forEachBranch(plan, threads, pulse, async (state, records, chance) => {
    const amplitudes = await state.amplitudes();
    const strides = new Array<number>(Math.log2(amplitudes.length / 2)).fill(0);
    let ofRecords = 0;
    digits.forEach((digit, place) => {
      if (typeof digit === 'string') return;
      if (isRecord(digit)) ofRecords += recorded(records, digit) << place;
      else if (digit < strides.length) strides[digit] = 1 << place;
    });
    forEachStretch(strides, (first, base, offsets) => {
      pulse(0);
      for (let i = 0, at = 2 * first; i < offsets.length; i++, at += 2) {
        const square = amplitudes[at] * amplitudes[at] + amplitudes[at + 1] * amplitudes[at + 1];
        probabilities[ofRecords + base + offsets[i]] += chance * square;
      }
    });
  });
  monitor?.progress(1);
  return probabilities;
}

/**
 * What the ideal values of a few products on these qubits and bits take. For a dynamic circuit that
 * is too wide for the dense engine it is a bound, at which a run gives up with `too-wide`: only a
 * run shows how many of its branches can occur.
 */
export function idealCost(circuit: Circuit, wires: readonly number[]): Cost | NoisefoldError {
  const product = [...new Set(wires)].map((qubit) => ({ qubit, operator: 'Z' }) as const);
  const route = orRefusal(() =>
    routeFor(circuit, { terms: [{ coefficient: 1, product }] }, () => {}),
  );
  return route instanceof NoisefoldError ? route : { seconds: route.seconds, bytes: route.bytes };
}

/** Without a plan, it is the dense engine's work. */
interface Route extends Cost {
  readonly plan?: Plan;
}

/** Less is not worth a second offer. */
const SLIGHT_SECONDS = 0.02;

const EXACTLY: EngineSettings = {
  noise: NO_NOISE,
  seed: 0,
  tolerance: 0,
  budget: { seconds: Infinity, bytes: Infinity },
};

function routeFor(circuit: Circuit, asked: Omit<Work, 'circuits'>, onWork: () => void): Route {
  const read = asked.sampling?.bases ?? asked.terms.map(({ product }) => product);
  const wires = read.flatMap((parts) => parts.map(({ qubit }) => qubit));
  const own = orRefusal(() => vectorRoute(plannerUnder(NO_NOISE)(circuit, wires, onWork), onWork));
  if (own instanceof NoisefoldError && own.code !== 'too-wide') throw own;
  for (const parts of read) checkReading(circuit, parts);
  const isSure = !(own instanceof NoisefoldError) && own.isSure;
  if (isSure && own.seconds < SLIGHT_SECONDS) return own;
  const dense = denseEngine({ ...asked, circuits: [circuit] }, EXACTLY, onWork);
  if (!(dense instanceof NoisefoldError))
    return isSure && own.seconds < dense.seconds ? own : dense;
  if (own instanceof NoisefoldError) throw own;
  return own;
}

function vectorRoute(plan: Plan, onWork: () => void): Route & { readonly isSure: boolean } {
  const { most, seconds } = branchingOf(plan, onWork);
  return { plan, seconds, bytes: bytesFor(plan.width, 1), isSure: most === 2 ** plan.collapses };
}
