import { createHash } from 'node:crypto';
import type { Circuit } from '../../circuit/circuit';
import type { Executor } from '../../circuit/executor';

/** An executor remembers a circuit by its identity. This lets it know an equal one too. */
export function sharingEqualCircuits(executor: Required<Executor>): Executor {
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
  return {
    expect: executor.expect,
    sample(tasks, seed, monitor) {
      const same = tasks.map((task) => ({ ...task, circuit: shared(task.circuit) }));
      return executor.sample(same, seed, monitor);
    },
  };
}

/** The same for scalings of one circuit that have the same operations. */
export function fingerprint({ operations }: Circuit): string {
  const hash = createHash('sha256');
  for (const operation of operations) hash.update(JSON.stringify(operation));
  return hash.digest('base64');
}
