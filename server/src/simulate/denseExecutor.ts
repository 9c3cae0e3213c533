import type { Circuit } from '../circuit/circuit';
import type { Executor, Monitor, Probe, SampleTask } from '../circuit/executor';
import type { NoiseModel } from '../noise/model';
import { deriveSeed, seededRandom } from '../numerics/random';
import { distributionOf, expectationOf, planReadout } from './dense/readout';
import { type Request, simulate } from './dense/simulate';
import { pulseFor } from './progress';
import { checkReadQubits, runnable } from './runnable';
import { type Distribution, listOutcomes, sampleCounts } from './sampling';
import type { ThreadPool } from './threadPool';

export { DENSE_QUBIT_LIMIT } from './runnable';

export interface DenseExecutor extends Required<Executor> {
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

  return {
    async sample(tasks, seed, monitor) {
      const pulse = pulseFor(monitor);
      const requests = tasks.flatMap((task) => {
        pulse(0);
        return requestMissing(task, distributionsOf(task.circuit));
      });
      await simulate(requests, noise, threads, pulse);
      const counts = tasks.map(({ circuit, settings }, taskIndex) =>
        settings.map((setting, settingIndex) => {
          pulse(1);
          const distribution = distributionsOf(circuit).get(keyOf(setting.probes))!;
          const random = seededRandom(deriveSeed(seed, taskIndex, settingIndex));
          return sampleCounts(distribution, setting, random);
        }),
      );
      monitor?.progress(1);
      return counts;
    },

    async expect(tasks, monitor) {
      const pulse = pulseFor(monitor);
      const values = tasks.map((): number[] => []);
      const requests = tasks.map(({ circuit, products }, index): Request => {
        pulse(0);
        const { gates, touched } = runnable(circuit);
        for (const product of products) checkReadQubits(circuit, qubitsIn(product));
        return {
          gates,
          readout: planReadout(touched, products, []),
          readers: products.map((product) => (state) => {
            values[index].push(expectationOf(state, product));
          }),
        };
      });
      await simulate(requests, noise, threads, pulse);
      monitor?.progress(1);
      return values;
    },

    async probabilities(circuit, wires, monitor) {
      const probes = wires.map((qubit): Probe => ({ qubit, axis: 'Z' }));
      const known = distributionsOf(circuit);
      const requests = requestMissing({ circuit, settings: [{ probes, shots: 0 }] }, known);
      await simulate(requests, noise, threads, pulseFor(monitor));
      monitor?.progress(1);
      return listOutcomes(known.get(keyOf(probes))!, wires);
    },
  };
}

/** The simulation, if one is needed, that adds the task's distributions to those known. */
function requestMissing(task: SampleTask, known: Map<string, Distribution>): Request[] {
  const missing = task.settings
    .map(({ probes }) => probes)
    .filter((probes) => !known.has(keyOf(probes)));
  if (missing.length === 0) return [];
  const { gates, touched } = runnable(task.circuit);
  for (const probes of missing) checkReadQubits(task.circuit, qubitsIn(probes));
  return [
    {
      gates,
      readout: planReadout(touched, [], missing),
      readers: missing.map((probes) => (state) => {
        known.set(keyOf(probes), distributionOf(state, probes));
      }),
    },
  ];
}

function keyOf(probes: readonly Probe[]): string {
  return probes.map(({ qubit, axis }) => axis + qubit).join('');
}

function qubitsIn(parts: readonly { readonly qubit: number }[]): number[] {
  return parts.map(({ qubit }) => qubit);
}
