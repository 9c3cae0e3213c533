// Shares by their definition: one simulation for each gate, with that gate alone noisy. It serves
// dynamic circuits, whose state is not pure, and gates too wide for an environment.
import type { Circuit, Gate, Operation } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import type { Executor } from '../../circuit/executor';
import { combineTerms, type Observable } from '../../circuit/observable';
import { denseEngine } from '../dense/engine';
import type { Cost, EngineSettings } from '../engine';
import type { Pulse } from '../progress';

export interface Simulations extends Cost {
  run(pulse: Pulse): Promise<{ ideal: number; shares: Map<Gate, number> }>;
}

/** The circuits of a batch share what they start with, but are all planned at once. */
const BATCH_OPERATIONS = 2 ** 14;

/** Each of the gates stands once in the circuit. `cause` says why they need this. */
export function simulationsOf(
  { circuit, observable, cause }: { circuit: Circuit; observable: Observable; cause: string },
  gates: readonly Gate[],
  settings: EngineSettings,
  onWork: () => void,
): Simulations {
  const { terms } = observable;
  const offer = denseEngine({ circuits: [circuit], terms }, settings, onWork);
  if (offer instanceof NoisefoldError) {
    const message = `The profile of ${cause} needs the dense engine. ${offer.message}`;
    throw new NoisefoldError(offer.code, message, offer.line);
  }
  const products = terms.map(({ product }) => product);
  const runs = [undefined, ...gates];
  const batch = Math.ceil(BATCH_OPERATIONS / (gates.length + circuit.operations.length + 1));
  return {
    seconds: offer.seconds * runs.length,
    bytes: offer.bytes,
    async run(pulse) {
      const executor = offer.start() as Required<Executor>;
      const values: number[] = [];
      for (let first = 0; first < runs.length; first += batch) {
        const tasks = runs.slice(first, first + batch).map((noisy) => {
          pulse(first / runs.length);
          const alone = mapGates(circuit, (gate) => ({ ...gate, noiseless: gate !== noisy }));
          return { circuit: alone, products };
        });
        const progress = (share: number) => pulse((first + share * tasks.length) / runs.length);
        const results = await executor.expect(tasks, { progress });
        values.push(...results.map((each) => combineTerms(observable, each)));
      }
      const [ideal, ...noisy] = values;
      return { ideal, shares: new Map(gates.map((gate, place) => [gate, noisy[place] - ideal])) };
    },
  };
}

export function mapGates(circuit: Circuit, change: (gate: Gate) => Gate): Circuit {
  const changed = (operation: Operation): Operation => {
    if (operation.kind === 'gate') return change(operation);
    if (operation.kind !== 'branch') return operation;
    const { whenTrue, whenFalse } = operation;
    return { ...operation, whenTrue: whenTrue.map(changed), whenFalse: whenFalse.map(changed) };
  };
  return { ...circuit, operations: circuit.operations.map(changed) };
}
