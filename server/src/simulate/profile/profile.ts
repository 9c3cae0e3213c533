// Each gate's first-order share of the bias: Tr[O(N − 1)(ρ)], where N is the gate's noise, ρ the
// noiseless state after it, and O the noiseless observable carried back to there.
import { type Circuit, flatten, type Gate } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import type { Approximation } from '../../circuit/executor';
import { lightCone } from '../../circuit/lightCone';
import { type Observable, type Term, wiresRead } from '../../circuit/observable';
import { sum } from '../../numerics/vector';
import type { Profile } from '../../report/profile';
import { isWithin } from '../choose';
import type { Cost, EngineSettings } from '../engine';
import { checkOperations, checkReading } from '../faults';
import type { Pulse } from '../progress';
import { compile } from '../steps/compile';
import { wireProduct } from '../steps/reading';
import { mapGates, simulationsOf } from './alone';
import { type Cone, coneOf, isWide } from './cone';
import { actionsUnder, addShares } from './environment';
import { exactRoute } from './exact';
import { sparseProfile } from './sparse';

export interface GateShares {
  /** Every gate in the circuit's order, those in both blocks of a branch too. */
  readonly shares: ReadonlyMap<Gate, number>;
  /** An estimate of the sum of the sizes of the shares' errors. 0 where they are exact. */
  readonly error: number;
  readonly method: Profile['method'];
  readonly ideal: Approximation;
  /** Set where the method finds the whole bias on its way. */
  readonly bias?: Approximation;
}

/** A profile that is over the budget. */
export interface Excess {
  readonly needs: Cost;
}

/** Beyond this, Pauli strings are tried before state vectors. */
const SLOW_SECONDS = 2;

/** Their cost shows only by trying, so they get this part of the time, and a refusal comes soon. */
const TRIAL_SHARE = 0.04;

/** Of the size of the observable, what rounding leaves of a share of zero. */
const ROUNDING = 1e-14;

export async function gateShares(
  given: Circuit,
  observable: Observable,
  settings: EngineSettings,
  pulse: Pulse,
): Promise<GateShares | Excess> {
  checkOperations(given, given.operations);
  for (const { product } of observable.terms) checkReading(given, product);
  // One object may stand for a gate at several places, each with a share of its own.
  const whole = mapGates(given, (gate) => ({ ...gate }));
  const circuit = lightCone(whole, wiresRead(observable));
  const compiled = compile(circuit);
  let found: GateShares | Excess;
  if (compiled.isUnitary) {
    const gates = compiled.steps.flatMap((step) => (step.kind === 'gate' ? [step.gate] : []));
    const terms = observable.terms.map(({ coefficient, product }) => {
      const { weight, factors } = wireProduct(compiled, product);
      return { coefficient: coefficient * weight, product: factors };
    });
    found = await unitaryShares({ circuit, observable, gates, terms }, settings, pulse);
  } else found = await dynamicShares(circuit, observable, settings, pulse);
  if ('needs' in found) return found;

  const { shares } = found;
  const least = ROUNDING * sum(observable.terms.map(({ coefficient }) => Math.abs(coefficient)));
  const shareOf = (gate: Gate): number => {
    const share = shares.get(gate) ?? 0;
    return Math.abs(share) > least ? share : 0;
  };
  return { ...found, shares: new Map(gatesOf(whole).map((gate) => [gate, shareOf(gate)])) };
}

interface UnitaryCircuit {
  readonly circuit: Circuit;
  readonly observable: Observable;
  /** Those that run. */
  readonly gates: readonly Gate[];
  /** Without their factors on wires that stay 0. */
  readonly terms: readonly Term[];
}

async function unitaryShares(
  unitary: UnitaryCircuit,
  settings: EngineSettings,
  pulse: Pulse,
): Promise<GateShares | Excess> {
  const { gates, terms, observable } = unitary;
  const { noise, budget } = settings;
  const onWork = (): void => pulse(0);
  const cone = coneOf(gates, terms);
  const actions = actionsUnder(noise);
  const byGate = (shares: Float64Array) => new Map(gates.map((gate, i) => [gate, shares[i]]));
  const wide = gates.filter(isWide);
  const cause = 'a gate on four or more qubits';
  const extra =
    wide.length > 0 ? simulationsOf({ ...unitary, cause }, wide, settings, onWork) : undefined;
  const route = exactRoute(gates, cone, terms, budget, onWork);
  const cost = route && {
    seconds: route.seconds + (extra?.seconds ?? 0),
    bytes: Math.max(route.bytes, extra?.bytes ?? 0),
  };
  const canBeExact = route && cost && isWithin(cost, budget);

  if (!canBeExact || cost.seconds > SLOW_SECONDS) {
    const room = { ...budget, seconds: TRIAL_SHARE * (canBeExact ? cost : budget).seconds };
    const sparse = sparseProfile(cone, gates.length, actions, room, canBeExact ? onWork : pulse);
    if (sparse && (!canBeExact || sparse.error === 0)) {
      const ideal = { ...sparse.ideal, value: observable.constant + sparse.ideal.value };
      return { ...sparse, shares: byGate(sparse.shares), ideal, method: 'pauli-strings' };
    }
  }
  if (!cost) throw tooWide(cone);
  if (!canBeExact) return { needs: cost };

  const split = route.seconds / cost.seconds || 1;
  const shares = new Float64Array(gates.length);
  const value = route.run(
    (block, environment) => addShares(shares, block, environment, actions, onWork),
    (share) => pulse(share * split),
    settings.threads,
  );
  const alone = await extra?.run((share) => pulse(split + share * (1 - split)));
  return {
    shares: new Map([...byGate(shares), ...(alone?.shares ?? [])]),
    error: 0,
    method: 'state-vectors',
    ideal: { value: observable.constant + value, error: 0 },
  };
}

async function dynamicShares(
  circuit: Circuit,
  observable: Observable,
  settings: EngineSettings,
  pulse: Pulse,
): Promise<GateShares | Excess> {
  const asked = { circuit, observable, cause: 'a dynamic circuit' };
  const simulations = simulationsOf(asked, gatesOf(circuit), settings, () => pulse(0));
  if (!isWithin(simulations, settings.budget)) return { needs: simulations };
  const { ideal, shares } = await simulations.run(pulse);
  return { shares, error: 0, method: 'simulations', ideal: { value: ideal, error: 0 } };
}

function gatesOf({ operations }: Circuit): Gate[] {
  return flatten(operations).filter((operation) => operation.kind === 'gate');
}

function tooWide({ width }: Cone): NoisefoldError {
  return new NoisefoldError(
    'too-wide',
    `The observable's light cone holds ${width} qubits. That is too many for state vectors, and ` +
      'the observable spreads over too many Pauli strings to follow. Profile a Pauli product on ' +
      'fewer qubits, or a shallower circuit. Close to a Clifford circuit, a larger timeBudget ' +
      'may do.',
  );
}
