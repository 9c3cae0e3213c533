import { createHash } from 'node:crypto';
import type { Circuit } from '../../circuit/circuit';
import type { Approximation, Approximator, Backend } from '../../circuit/executor';

/** An executor remembers a circuit by its identity. This lets it know an equal one too. */
export function sharingEqualCircuits(backend: Backend): Backend {
  const firstOfKind = new Map<string, Circuit>();
  const known = new WeakMap<Circuit, Circuit>();
  const shared = (circuit: Circuit): Circuit => {
    if (!known.has(circuit)) {
      const key = fingerprint(circuit);
      if (!firstOfKind.has(key)) firstOfKind.set(key, circuit);
      known.set(circuit, firstOfKind.get(key)!);
    }
    return known.get(circuit)!;
  };
  if ('approximate' in backend) return remembering(backend, shared);
  return {
    ...backend,
    sample(tasks, seed, monitor) {
      const same = tasks.map((task) => ({ ...task, circuit: shared(task.circuit) }));
      return backend.sample(same, seed, monitor);
    },
  };
}

/** Every task of a comparison has the same products. */
function remembering(engine: Approximator, shared: (circuit: Circuit) => Circuit): Approximator {
  const known = new Map<Circuit, Approximation[]>();
  return {
    async approximate(tasks, monitor) {
      const circuits = tasks.map(({ circuit }) => shared(circuit));
      const missing = [...new Set(circuits)].filter((circuit) => !known.has(circuit));
      if (missing.length > 0) {
        const results = await engine.approximate(
          missing.map((circuit) => ({ circuit, products: tasks[0].products })),
          monitor && { progress: (fraction) => monitor.progress(fraction) },
        );
        missing.forEach((circuit, index) => known.set(circuit, results[index]));
      }
      return circuits.map((circuit) => known.get(circuit)!);
    },
  };
}

/** The same for scalings of one circuit that have the same operations. */
export function fingerprint({ operations }: Circuit): string {
  const hash = createHash('sha256');
  for (const operation of operations) hash.update(JSON.stringify(operation));
  return hash.digest('base64');
}
