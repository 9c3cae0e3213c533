// A gate and its noise as actions on a state vector. No other file here knows the kinds of effect.
import { type Gate, gateKey, targetMatrix } from '../../circuit/circuit';
import { multiplexed } from '../../circuit/matrices';
import type { Effect } from '../../noise/channels';
import { effectsAfter, type NoiseModel } from '../../noise/model';
import type { Turn } from '../../noise/turns';
import { adjoint, type ComplexMatrix, multiply } from '../../numerics/complexMatrix';
import type { SparseMatrix } from '../../numerics/sparseMatrix';
import { sum } from '../../numerics/vector';
import { type Entries, entriesOf, type Factor, scaled } from './factors';
import { krausOperators, NO_CHANCE, overlap, pauliMatrices } from './kraus';

/** Its `entries` act unless its fault strikes. Without them it usually does nothing. */
export interface Action extends Omit<Factor, 'entries'> {
  readonly entries?: Entries;
  readonly fault?: Fault;
}

export type Fault = Outcome & {
  /** That it strikes. It never depends on the state. */
  readonly chance: number;
  /** About how much of the state's fidelity it takes on average. It serves estimates only. */
  readonly harm: number;
};

type Outcome =
  /** Any Pauli string but the identity. */
  | { readonly kind: 'pauli' }
  /** One of the unitaries. Their chances add up to the fault's. */
  | { readonly kind: 'unitary'; readonly options: Entries[]; readonly chances: number[] }
  /**
   * One of the Kraus operators, or else the action's own. The fault's chance is a bound on theirs,
   * each of which is the sum of its `weights` times the expectations of the Pauli strings.
   */
  | { readonly kind: 'jump'; readonly options: Entries[]; readonly weights: number[][] };

type Channel = Pick<Action, 'entries' | 'fault'>;

/** Gives the actions of a gate, first to last, and remembers them. */
export function actionsUnder(noise: NoiseModel): (gate: Gate) => readonly Action[] {
  const byGate = new Map<string, Action[]>();
  const byTransfer = new Map<string, Channel>();

  function channelFor(transfer: SparseMatrix): Channel {
    const key = [transfer.starts, transfer.columns, transfer.values].join(';');
    if (!byTransfer.has(key)) byTransfer.set(key, channelOf(transfer));
    return byTransfer.get(key)!;
  }

  function actionsOf(effect: Effect, gate: Gate): Action[] {
    const { qubits } = gate;
    switch (effect.kind) {
      case 'joint': {
        const chance = (1 - effect.survival) * (1 - 4 ** -qubits.length);
        return chance > 0 ? [{ qubits, fault: { kind: 'pauli', chance, harm: chance } }] : [];
      }
      case 'separate':
        return effect.matrices.map((matrix, i) => ({ qubits: [qubits[i]], ...channelFor(matrix) }));
      case 'mixture':
        return [mixtureOn(gate, effect.turns)];
    }
  }

  function actionsOfGate(gate: Gate): Action[] {
    const own = mixtureOn(gate, [{ chance: 1, unitary: targetMatrix(gate) }]);
    return [own, ...effectsAfter(noise, gate).flatMap((effect) => actionsOf(effect, gate))];
  }

  return (gate) => {
    // Spelling out angles takes longer than making a matrix of them.
    if (noise.channels.length === 0 && gate.params.length > 0) return actionsOfGate(gate);
    const key = `${gateKey(gate)}@${gate.qubits}`;
    if (!byGate.has(key)) byGate.set(key, actionsOfGate(gate));
    return byGate.get(key)!;
  };
}

function mixtureOn({ qubits, controls }: Gate, turns: readonly Turn[]): Action {
  if (!controls?.length) return { qubits, ...mixtureOf(turns) };
  if (qubits.length > 2) return { qubits, controls, ...mixtureOf(turns) };
  const whole = turns.map(({ chance, unitary }) => ({
    chance,
    unitary: multiplexed(1, { [Number(controls[0])]: unitary }),
  }));
  return { qubits, ...mixtureOf(whole) };
}

/** The likeliest turn is the usual one. */
function mixtureOf(turns: readonly Turn[]): Channel {
  const usual = turns.reduce((best, turn) => (turn.chance > best.chance ? turn : best));
  const entries = entriesOf(usual.unitary);
  const others = turns.filter((turn) => turn !== usual && turn.chance > 0);
  if (others.length === 0) return { entries };
  const chances = others.map(({ chance }) => chance);
  const options = others.map(({ unitary }) => entriesOf(unitary));
  const harms = others.map(
    ({ chance, unitary }) => chance * (1 - (overlap(usual.unitary, unitary) / unitary.size) ** 2),
  );
  const harm = Math.max(0, sum(harms));
  return { entries, fault: { kind: 'unitary', options, chances, chance: sum(chances), harm } };
}

function channelOf(transfer: SparseMatrix): Channel {
  const operators = krausOperators(transfer);
  const paulis = pauliMatrices(Math.log2(operators[0].size));
  const weights = operators.map((operator) => {
    const square = multiply(adjoint(operator), operator);
    const parts = paulis.map((pauli) => overlap(pauli, square) / operator.size);
    return parts.map((part) => (Math.abs(part) < NO_CHANCE ? 0 : part));
  });
  if (weights.every((parts) => parts.slice(1).every((part) => part === 0))) {
    return mixtureOf(operators.map((operator, index) => turnOf(operator, weights[index][0])));
  }
  const [entries, ...options] = operators.map(entriesOf);
  const ofJumps = weights.slice(1);
  const bound = sum(paulis.map((_, i) => Math.abs(sum(ofJumps.map((parts) => parts[i])))));
  const harm = sum(ofJumps.map(([mean]) => mean));
  const chance = Math.min(1, bound);
  return { entries, fault: { kind: 'jump', options, weights: ofJumps, chance, harm } };
}

function turnOf({ size, re, im }: ComplexMatrix, chance: number): Turn {
  const unit = (part: Float64Array) => Float64Array.from(scaled([...part], chance ** -0.5));
  return { chance, unitary: { size, re: unit(re), im: unit(im) } };
}
