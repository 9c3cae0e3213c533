// Pauli propagation (Begušić, Gray and Chan, arXiv:2308.05077): the observable goes back through
// the circuit as a sum of Paulis, of which the small ones are dropped. See docs/propagation.md.
import { qubitsOf } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import type { Approximator } from '../../circuit/executor';
import type { Engine, EngineSettings, Offer, Work } from '../engine';
import type { Pulse } from '../progress';
import { createApproximator } from './approximator';
import { forecast } from './pilot';
import { createPlanner, partRead } from './planner';

interface PropagationOffer extends Offer {
  start(): Approximator;
}

/** Each circuit of the work has an equal share of the budget's time, and so has any other. */
export const propagationEngine = ((work, settings, pulse) => {
  try {
    return offerFor(work, settings, pulse);
  } catch (error) {
    if (error instanceof NoisefoldError && REFUSALS.includes(error.code)) return error;
    throw error;
  }
}) satisfies Engine;

/** A pulse may throw an error of the same class to end the work, and that must pass. */
const REFUSALS = ['cannot-run', 'bad-circuit', 'bad-option', 'out-of-memory'];

function offerFor(
  { circuits, terms }: Work,
  { noise, tolerance, budget }: EngineSettings,
  pulse: Pulse,
): PropagationOffer {
  const products = terms.map(({ product }) => product);
  let width = 0;
  for (const circuit of circuits) {
    pulse(0);
    const reached = new Set<number>();
    for (const operation of partRead(circuit, products).operations) {
      for (const qubit of qubitsOf(operation)) reached.add(qubit);
    }
    width = Math.max(width, reached.size);
  }
  const count = Math.max(1, circuits.length);
  const aim = { terms, tolerance, budget: { ...budget, seconds: budget.seconds / count } };
  const planner = createPlanner(noise);
  const expected = forecast(planner, circuits, aim, budget.seconds, () => pulse(0));
  return {
    ...expected,
    width,
    start: () => createApproximator(planner, aim, expected.seconds / count + 1e-3),
  };
}
