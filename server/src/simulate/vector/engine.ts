// The trajectory engine's offer: how many trajectories the work gets, and what they cost.
import type { Circuit } from '../../circuit/circuit';
import { orRefusal } from '../../circuit/errors';
import { isProjector, type Term } from '../../circuit/observable';
import { sum } from '../../numerics/vector';
import type { Engine, EngineSettings, Offer, Work } from '../engine';
import { checkReading } from '../faults';
import type { Pulse } from '../progress';
import { basisSeconds, shotsSeconds, sumsSeconds, walkCost } from './cost';
import { chancesOf, divide, type Effort, isRandom, scatterOf, trajectoriesFor } from './effort';
import { createTrajectoryExecutor } from './executor';
import { VECTOR_QUBIT_LIMIT } from './order';
import { type Plan, type Planner, plannerUnder } from './plan';
import { basisIn } from './shots';
import { bytesFor } from './state';
import { productsIn } from './values';

export const trajectoryEngine: Engine = (work, settings, pulse) =>
  orRefusal(() => offerFor(work, settings, pulse));

const MOST_REPLICAS = 32;
const FEWEST_REPLICAS = 8;

/** Where they are affordable, so that some meet a fault that matters even if few faults do. */
const AMPLE_TRAJECTORIES = 256;
const MOST_TRAJECTORIES = 2 ** 24;

/** The share of the budget that is spent for any gain, and the most that is spent at all. */
const EASY_SHARE = 0.25;
const FULL_SHARE = 0.6;

/** The spread between spoilt trajectories, as a share of one shot's. It is 1 at most. */
const TYPICAL_SPREAD = 0.5;

/** A circuit that is this close in length to a planned one is taken to cost the same. */
const SIMILAR_LENGTH = 1.1;

/** One circuit of the work. */
interface Load {
  readonly plan: Plan;
  readonly bytes: number;
  /** Of a trajectory that is read in full, and of one that gives one shot. */
  readonly seconds: number;
  readonly shotSeconds: number;
  /** Of spelling out its shots, when they come from this many trajectories. */
  readonly spelling: (trajectories: number) => number;
}

type Choice = Pick<Offer, 'seconds' | 'error'> &
  Pick<Effort, 'replicas' | 'grain' | 'scale' | 'least'>;

function offerFor(work: Work, settings: EngineSettings, pulse: Pulse): Offer {
  const planner = plannerUnder(settings.noise);
  const hasRoomForTrunk = (width: number): boolean =>
    width < VECTOR_QUBIT_LIMIT && bytesFor(width, 2) <= settings.budget.bytes;
  const loads = loadsOf(work, planner, hasRoomForTrunk, () => pulse(0));
  const { seconds, error, ...counts } = choose(work, loads, settings);
  const effort = { ...counts, shots: shotsPerCircuit(work), hasRoomForTrunk };
  return {
    seconds,
    bytes: largest(loads.map(({ bytes }) => bytes)),
    error,
    width: largest(loads.map(({ plan }) => plan.width)),
    start: () => createTrajectoryExecutor(planner, effort, settings),
  };
}

function choose(work: Work, loads: readonly Load[], settings: EngineSettings): Choice {
  const shared = sharing(work, loads, settings);
  if (!work.sampling) return shared;
  const shots = shotsPerCircuit(work);
  const seconds = sum(
    loads.map(({ plan, seconds: inFull, shotSeconds, spelling }) => {
      const own = shots * (plan.collapses > 0 ? 1 : chancesOf(plan).faulty);
      return own * shotSeconds + inFull + spelling(own + 1);
    }),
  );
  const isAffordable = seconds <= Math.max(EASY_SHARE * settings.budget.seconds, shared.seconds);
  const hasFewShots = shots < work.sampling.bases.length * (shared.replicas ?? Infinity);
  if (!isAffordable && !hasFewShots) return shared;
  return { ...shared, replicas: undefined, seconds, error: 0 };
}

/** Each trajectory serves many shots and all bases, or gives expectations. */
function sharing(work: Work, loads: readonly Load[], settings: EngineSettings): Choice {
  const { tolerance, budget } = settings;
  const random = loads.filter(({ plan }) => isRandom(plan));
  const oneEach = sum(random.map(({ seconds }) => seconds));
  const perScale = sum(random.map(({ plan, seconds }) => scatterOf(plan) * seconds));
  const [easy, full] = [EASY_SHARE, FULL_SHARE].map((share) => share * budget.seconds);

  const shotsPerBasis = shotsPerCircuit(work) / (work.sampling?.bases.length || 1);
  const size = sizeOf(work.terms);
  const spread = TYPICAL_SPREAD * size;
  const shotNoise = work.sampling ? size / Math.sqrt(shotsPerBasis) : 0;
  const scaleFor = (error: number): number => (spread / Math.max(tolerance, error)) ** 2 || 0;
  // Half the shot noise adds a ninth to the error. Only far more than that is worth a long run.
  const worthwhile = Math.max(Math.min(scaleFor(2 * shotNoise), full / perScale), easy / perScale);
  const scale = Math.min(scaleFor(shotNoise / 2), worthwhile || 0, MOST_TRAJECTORIES);

  // Shots come in two rounds, and each replica needs a trajectory in each round and stratum.
  const rounds = work.sampling ? 2 : 1;
  const strata = random.some(({ plan }) => plan.collapses > 0) ? 2 : 1;
  const affordable = Math.floor(full / (oneEach * rounds * strata));
  const most = work.sampling ? Math.min(affordable, Math.floor(shotsPerBasis / 8)) : affordable;
  const replicas = Math.max(FEWEST_REPLICAS, Math.min(MOST_REPLICAS, most));
  const least = Math.max(replicas * rounds, Math.min(AMPLE_TRAJECTORIES, easy / oneEach));

  const counts = loads.map(({ plan }) => {
    const tasks = replicas * rounds;
    const { clean, faulty } = divide(plan, trajectoriesFor(plan, { scale, least }) / tasks);
    return rounds + tasks * (clean + faulty);
  });
  const errors = loads.map(({ plan }, i) => spread * Math.sqrt(scatterOf(plan) / counts[i]));
  return {
    replicas: random.length > 0 ? replicas : undefined,
    grain: largest(
      loads.map(({ plan }, i) => (plan.collapses > 0 ? 1 : chancesOf(plan).faulty) / counts[i]),
    ),
    scale,
    least,
    seconds: sum(
      loads.map(({ seconds, spelling }, i) => counts[i] * seconds + spelling(counts[i])),
    ),
    error: largest(errors),
  };
}

function loadsOf(
  work: Work,
  planner: Planner,
  hasRoomForTrunk: Effort['hasRoomForTrunk'],
  onWork: () => void,
): Load[] {
  const products = work.terms.map(({ product }) => product);
  const read = work.sampling?.bases ?? products;
  const wires = read.flatMap((parts) => parts.map(({ qubit }) => qubit));

  function loadOf(circuit: Circuit): Load {
    const plan = planner(circuit, wires, onWork);
    for (const parts of read) checkReading(circuit, parts);
    const bases = work.sampling?.bases.map((probes) => basisIn(plan, probes));
    const reading = bases
      ? sum(bases.map((basis) => basisSeconds(basis, plan.width)))
      : sumsSeconds(productsIn(plan, products, onWork).sums, plan.width);
    const shots = shotsPerCircuit(work) / (bases?.length || 1);
    const walk = walkCost(plan, hasRoomForTrunk(plan.width), onWork);
    return {
      plan,
      bytes: bytesFor(plan.width, walk.wantsTrunk ? 2 : 1),
      seconds: walk.seconds + reading,
      shotSeconds: walk.seconds + reading / (bases?.length || 1),
      spelling: (count) =>
        sum((bases ?? []).map((basis) => shotsSeconds(basis, plan.width, shots, count))),
    };
  }

  let last: { length: number; load: Load } | undefined;
  const longestFirst = work.circuits.toSorted((a, b) => b.operations.length - a.operations.length);
  return longestFirst.map((circuit) => {
    const { length } = circuit.operations;
    // The length says little where gates may lie within branches.
    if (!last || last.length > SIMILAR_LENGTH * length || last.load.plan.collapses > 0) {
      last = { length, load: loadOf(circuit) };
    }
    return last.load;
  });
}

function shotsPerCircuit({ circuits, sampling }: Work): number {
  return (sampling?.shots || 1) / (circuits.length || 1);
}

/** How far one shot of the sum would scatter if its terms were fair, independent coins. */
function sizeOf(terms: readonly Term[]): number {
  const squares = terms.map(
    ({ coefficient, product }) => (product.every(isProjector) ? coefficient / 2 : coefficient) ** 2,
  );
  return Math.sqrt(sum(squares));
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
