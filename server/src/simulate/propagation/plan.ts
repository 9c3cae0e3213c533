// Gives each qubit of a cone a slot for as long as a term can be other than the identity on it.
import type { Link } from './cone';
import { choiceBits, ONLY_IDENTITY, supportAt } from './support';
import { type Table, tableOf } from './table';

export interface Plan {
  /** Plans with the same key give the same results. */
  readonly key: string;
  readonly steps: readonly Step[];
  /** The most that are in use at once. */
  readonly slots: number;
  /** The sum over the steps of the most terms that each can leave. */
  readonly volume: number;
  /** The most terms that any step can leave. */
  readonly peak: number;
}

export interface Step {
  readonly table: Table;
  readonly slots: readonly number[];
  /** How many projectors have come in on qubits that are not finished. */
  readonly projectors: number;
  /** The factor on the weight that is dropped here, for losses that repeat. */
  readonly coherence: number;
  /** Whether noise moves the state toward a pure one here, as damping does. */
  readonly drifts: boolean;
}

/** The error estimate allows for this many losses adding up in step, without being told. */
const USUAL_COHERENCE = 4;

export function planOf(links: readonly Link[], pulse: () => void): Plan {
  const held = new Map<number, { slot: number; bits: number }>();
  const projected = new Set<number>();
  const splits = splitsOf(links, pulse);
  const free: number[] = [];
  const key: number[] = [];
  let slotCount = 0;
  let bits = 0;
  let volume = 0;
  let peak = 1;
  const steps = links.map(({ map, qubits, support, projects }): Step => {
    pulse();
    if (projects) projected.add(qubits[0]);
    const table = tableOf(map);
    const projectors = projected.size;
    const owners = qubits.map(
      (qubit) => held.get(qubit) ?? { slot: free.pop() ?? slotCount++, bits: 0 },
    );
    qubits.forEach((qubit, place) => {
      const { slot, bits: before } = owners[place];
      const own = supportAt(support, place);
      bits += choiceBits(own) - before;
      held.set(qubit, { slot, bits: choiceBits(own) });
      if (own !== ONLY_IDENTITY) return;
      held.delete(qubit);
      projected.delete(qubit);
      free.push(slot);
    });
    volume += 2 ** bits;
    peak = Math.max(peak, 2 ** bits);
    const slots = owners.map(({ slot }) => slot);
    key.push(map.id, Number(projects), ...slots);
    const drifts = table.joins && qubits.every((qubit) => held.has(qubit));
    return { table, slots, projectors, coherence: coherenceOf(table, qubits, splits), drifts };
  });
  return { key: key.join(), steps, slots: slotCount, volume, peak };
}

/** For each qubit, how many links split terms on it. */
function splitsOf(links: readonly Link[], pulse: () => void): Map<number, number> {
  const splits = new Map<number, number>();
  for (const { map, qubits } of links) {
    pulse();
    if (tableOf(map).branching === 0) continue;
    for (const qubit of qubits) splits.set(qubit, (splits.get(qubit) ?? 0) + 1);
  }
  return splits;
}

/**
 * Small turns of one qubit lose the same terms again and again, so their losses add up before they
 * are squared. That lasts until the turns have come to about a radian.
 */
function coherenceOf(
  { branching }: Table,
  qubits: readonly number[],
  splits: ReadonlyMap<number, number>,
): number {
  if (branching === 0) return 1;
  const repeats = Math.max(...qubits.map((qubit) => splits.get(qubit)!));
  return Math.max(1, Math.min(repeats, 1 / branching) / USUAL_COHERENCE);
}
