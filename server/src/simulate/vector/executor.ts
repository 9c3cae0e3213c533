import type { Circuit } from '../../circuit/circuit';
import type { Executor, Monitor, Probe } from '../../circuit/executor';
import type { Factor } from '../../circuit/observable';
import { deriveSeed } from '../../numerics/random';
import { sum } from '../../numerics/vector';
import type { EngineSettings } from '../engine';
import { checkReading } from '../faults';
import { type Pulse, pulseFor } from '../progress';
import type { Batch, JobResult, Series } from './batch';
import { basisSeconds, sumsSeconds, walkCost } from './cost';
import type { Effort } from './effort';
import type { Planner } from './plan';
import { shotSeries, valueSeries } from './series';
import { runBatch } from './share';
import { addShots, basisIn, type Tally } from './shots';
import { productsIn } from './values';

/** Trajectories that are quicker than this are run several to a job. */
const SHORT_SECONDS = 0.001;
const JOB_SECONDS = 0.01;

/** Independent first faults are sorted within a job, which takes a few to gain anything. */
const LEAST_INDEPENDENT = 8;

type Parts = readonly (Factor | Probe)[];

/** Its results do not depend on the number of threads. */
export function createTrajectoryExecutor(
  planner: Planner,
  effort: Effort,
  { seed: valueSeed, threads }: Pick<EngineSettings, 'seed' | 'threads'>,
): Executor & Required<Pick<Executor, 'expect'>> {
  // Values that are asked for again, as by `adaptive-exp`, must be independent of the first.
  let valueCalls = 0;

  function run<Kind extends Series>(
    batch: Omit<Batch, 'slices'> & { readonly series: readonly Kind[] },
    pulse: Pulse,
    onResult: (series: Kind, result: JobResult) => void,
  ): Promise<void> {
    const { plan, reading, series } = batch;
    const readings =
      'sums' in reading
        ? [sumsSeconds(reading.sums, plan.width)]
        : reading.map((basis) => basisSeconds(basis, plan.width));
    const walk = walkCost(plan, effort.hasRoomForTrunk(plan.width), () => pulse(0));
    const each = walk.seconds + sum(readings);
    const total = sum(series.map(({ count }) => count));
    const longest = series.reduce((most, { count }) => Math.max(most, count), 0);
    const fewest = effort.replicas ? 1 : LEAST_INDEPENDENT;
    const perJob = each < SHORT_SECONDS ? JOB_SECONDS / each : fewest;
    const states = total > 1 && walk.wantsTrunk ? 2 : 1;
    return runBatch(
      { ...batch, slices: Math.ceil(longest / perJob) },
      { states, seconds: total * each, threads },
      pulse,
      (job, result) => onResult(series[job % series.length], result),
    );
  }

  return {
    replicas: effort.replicas,
    grain: effort.replicas && effort.grain,
    paysPerShot: true,

    async sample(tasks, seed, monitor) {
      const counts = tasks.map(({ settings }) => settings.map((): Tally => new Map()));
      await forEachCircuit(tasks, monitor, async (circuit, own, pulse) => {
        const onWork = (): void => pulse(0);
        const asked = own.map((task) => tasks[task].settings.map(({ probes }) => probes));
        const { distinct, places, wires } = readingsOf(circuit, asked, onWork);
        const plan = planner(circuit, wires, onWork);
        const wanted = own.map((task, i) =>
          tasks[task].settings.map(({ shots }, setting) => {
            return { task, setting, basis: places[i][setting], shots };
          }),
        );
        const reading = distinct.map((probes) => basisIn(plan, probes));
        const series = shotSeries(plan, wanted, effort, seed);
        await run({ plan, reading, series }, pulse, ({ draws }, { tallies }) =>
          tallies.forEach((tally, index) => {
            const total = counts[draws[index].task][draws[index].setting];
            for (const [outcome, count] of tally) {
              addShots(total, outcome, count);
              if (total.size % 256 === 0) onWork();
            }
          }),
        );
        for (const task of own) monitor?.sampled?.(task, counts[task]);
      });
      return counts;
    },

    async expect(tasks, monitor) {
      const seed = deriveSeed(valueSeed, valueCalls++);
      const values = tasks.map(({ products }) => products.map(() => 0));
      await forEachCircuit(tasks, monitor, async (circuit, own, pulse) => {
        const onWork = (): void => pulse(0);
        const asked = own.map((task) => tasks[task].products);
        const { distinct, places, wires } = readingsOf(circuit, asked, onWork);
        const placesOf = new Map(own.map((task, index) => [task, places[index]]));
        const plan = planner(circuit, wires, onWork);
        const reading = productsIn(plan, distinct, onWork);
        const series = valueSeries(plan, own, effort, seed);
        await run({ plan, reading, series }, pulse, ({ tasks: served, weight, count }, result) => {
          for (const task of served) {
            placesOf.get(task)!.forEach((place, index) => {
              values[task][index] += (weight * (result.totals[place] ?? 0)) / count;
            });
          }
        });
        for (const task of own) monitor?.expected?.(task, values[task]);
      });
      return values;
    },
  };
}

/** Replicas are the same object, and are run together. */
async function forEachCircuit(
  tasks: readonly { readonly circuit: Circuit }[],
  monitor: Monitor | undefined,
  visit: (circuit: Circuit, tasks: number[], pulse: Pulse) => Promise<void>,
): Promise<void> {
  const pulse = pulseFor(monitor);
  const tasksOf = new Map(tasks.map(({ circuit }): [Circuit, number[]] => [circuit, []]));
  tasks.forEach(({ circuit }, task) => tasksOf.get(circuit)!.push(task));
  const sizeOf = ({ operations }: Circuit): number => 1 + operations.length;
  const total = sum([...tasksOf.keys()].map(sizeOf));
  let done = 0;
  for (const [circuit, own] of tasksOf) {
    await visit(circuit, own, (share) => pulse((done + share * sizeOf(circuit)) / total));
    done += sizeOf(circuit);
  }
  monitor?.progress(1);
}

/** The different products or bases that tasks ask for, and the place of each among them. */
function readingsOf<Kind extends Parts>(
  circuit: Circuit,
  asked: readonly (readonly Kind[])[],
  onWork: () => void,
) {
  const distinct: Kind[] = [];
  const placeOf = new Map<string | Kind, number>();
  const find = (parts: Kind): number => {
    onWork();
    const key = parts.map((part) => `${'axis' in part ? part.axis : part.operator} ${part.qubit}`);
    const place = placeOf.get(key.join()) ?? distinct.push(parts) - 1;
    checkReading(circuit, parts);
    placeOf.set(key.join(), place).set(parts, place);
    return place;
  };
  const places = asked.map((list) => list.map((parts) => placeOf.get(parts) ?? find(parts)));
  return { distinct, places, wires: distinct.flatMap((parts) => parts.map(({ qubit }) => qubit)) };
}
