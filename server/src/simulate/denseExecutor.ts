import type { Circuit } from '../circuit/circuit';
import type { Counts, Executor, Monitor, Probe } from '../circuit/executor';
import type { NoiseModel } from '../noise/model';
import { deriveSeed, seededRandom } from '../numerics/random';
import { type Question, requestsFor } from './dense/requests';
import { chancesOf, expectationOf } from './dense/readout';
import { type Request, simulate } from './dense/simulate';
import { checkReading } from './faults';
import { type Pulse, pulseFor } from './progress';
import { runnable } from './runnable';
import { type Distribution, listOutcomes, sampleCounts } from './sampling';
import { probesAlongZ, wireProduct, wireSetting } from './steps/reading';
import { checkListable } from './steps/room';
import type { ThreadPool } from './threadPool';

export interface DenseExecutor extends Required<Pick<Executor, 'sample' | 'expect'>> {
  /** The chance of each outcome along Z. Bit i of an index is the outcome of `wires[i]`. */
  probabilities(
    circuit: Circuit,
    wires: readonly number[],
    monitor?: Monitor,
  ): Promise<Float64Array>;
}

/** Exact simulation of the noisy state. Its results do not depend on the number of threads. */
export function createDenseExecutor(noise: NoiseModel, threads?: ThreadPool): DenseExecutor {
  // Shots are often taken in rounds, and only the first needs a simulation.
  const remembered = new WeakMap<Circuit, Map<string, Distribution>>();

  function distributionsOf(circuit: Circuit): Map<string, Distribution> {
    const known = remembered.get(circuit) ?? new Map<string, Distribution>();
    remembered.set(circuit, known);
    return known;
  }

  /** The simulations, if any are needed, that add these distributions to those known. */
  function requestMissing(circuit: Circuit, settings: readonly (readonly Probe[])[], pulse: Pulse) {
    pulse(0);
    const known = distributionsOf(circuit);
    const missing = settings.filter((probes) => !known.has(keyOf(probes)));
    if (missing.length === 0) return [];
    const compiled = runnable(circuit);
    const questions = missing.map((asked): Question => {
      checkReading(circuit, asked);
      const { probes, places } = wireSetting(compiled, asked);
      checkListable(probes.length);
      return {
        probes,
        answer(state) {
          const probabilities = chancesOf(state, probes, () => pulse(0));
          known.set(keyOf(asked), { probabilities, places });
        },
      };
    });
    return requestsFor(compiled, questions, noise, () => pulse(0));
  }

  return {
    async sample(tasks, seed, monitor) {
      const pulse = pulseFor(monitor);
      const counts = tasks.map((): Counts[] => []);
      const finish = (taskIndex: number): void => {
        const { circuit, settings } = tasks[taskIndex];
        counts[taskIndex] = settings.map((setting, settingIndex) => {
          const distribution = distributionsOf(circuit).get(keyOf(setting.probes))!;
          const random = seededRandom(deriveSeed(seed, taskIndex, settingIndex));
          return sampleCounts(distribution, setting, random, () => pulse(0));
        });
        monitor?.sampled?.(taskIndex, counts[taskIndex]);
      };
      const requests = tasks.flatMap(({ circuit, settings }, taskIndex) => {
        const asked = settings.map(({ probes }) => probes);
        return followedBy(requestMissing(circuit, asked, pulse), () => finish(taskIndex));
      });
      await simulate(requests, noise, threads, pulse);
      monitor?.progress(1);
      return counts;
    },

    async expect(tasks, monitor) {
      const pulse = pulseFor(monitor);
      const values = tasks.map(({ products }) => products.map(() => NaN));
      const requests = tasks.flatMap(({ circuit, products }, taskIndex) => {
        pulse(0);
        const compiled = runnable(circuit);
        const questions = products.map((product, index): Question => {
          checkReading(circuit, product);
          const { weight, factors } = wireProduct(compiled, product);
          return {
            factors,
            answer(state) {
              values[taskIndex][index] = weight * expectationOf(state, factors);
            },
          };
        });
        const own = requestsFor(compiled, questions, noise, () => pulse(0));
        return followedBy(own, () => monitor?.expected?.(taskIndex, values[taskIndex]));
      });
      await simulate(requests, noise, threads, pulse);
      monitor?.progress(1);
      return values;
    },

    async probabilities(circuit, wires, monitor) {
      checkListable(wires.length);
      const pulse = pulseFor(monitor);
      const probes = probesAlongZ(wires);
      await simulate(requestMissing(circuit, [probes], pulse), noise, threads, pulse);
      const chances = listOutcomes(distributionsOf(circuit).get(keyOf(probes))!, () => pulse(1));
      monitor?.progress(1);
      return chances;
    },
  };
}

/** Calls `finish` once all the requests have been read, or at once if there are none. */
function followedBy(requests: readonly Request[], finish: () => void): Request[] {
  let waiting = requests.length;
  if (waiting === 0) finish();
  const countDown = (): void => {
    waiting -= 1;
    if (waiting === 0) finish();
  };
  return requests.map((request) => ({ ...request, readers: [...request.readers, countDown] }));
}

function keyOf(probes: readonly Probe[]): string {
  return probes.map(({ qubit, axis }) => axis + qubit).join('');
}
