// Whether a circuit fits the dense state, and if not, what takes the room.
import { NoisefoldError } from '../../circuit/errors';
import type { Schedule } from './schedule';
import { isRecord, type Readout, type Step, usedWires, type Wire } from './steps';

/** 2²⁷ numbers take 1 GiB, as do the two states of a unitary circuit on 13 qubits. */
export const MOST_WIDTH = 27;

/** The most wires whose outcomes are listed together. */
const MOST_LISTED_WIRES = 24;

export function roomRefusal(
  { steps, peak, peakAt }: Schedule,
  readout: Readout,
): NoisefoldError | undefined {
  if (peak <= MOST_WIDTH) return undefined;
  const { qubits, records, results } = holdings(steps, peakAt, readout);
  const parts = [
    counted(qubits, 'qubit', 'in use'),
    counted(records, 'bit', 'needed later (from measurements and conditions)'),
    counted(results, 'result', 'kept for the end'),
  ];
  return new NoisefoldError(
    'too-wide',
    `Here the simulator would hold ${parts.flat().join(', ')}. That takes 2^${peak} numbers, ` +
      `but it has room for 2^${MOST_WIDTH}: a qubit in use costs a factor of up to 4, and the rest 2 each. ` +
      adviceFor(records, results),
    steps[peakAt].line,
  );
}

export function listingRefusal(wires: number): NoisefoldError | undefined {
  if (wires <= MOST_LISTED_WIRES) return undefined;
  return new NoisefoldError(
    'too-wide',
    `The outcomes of ${wires} qubits and bits are too many to list. ` +
      `Read at most ${MOST_LISTED_WIRES} of them together.`,
  );
}

export function checkListable(wires: number): void {
  const refusal = listingRefusal(wires);
  if (refusal) throw refusal;
}

/** What is in the state just after a step. */
function holdings(steps: readonly Step[], at: number, readout: Readout) {
  const nextOn = new Map<Wire, Step>();
  for (let i = steps.length - 1; i > at; i--) {
    for (const wire of usedWires(steps[i])) nextOn.set(wire, steps[i]);
  }
  const met = new Set<Wire>();
  for (const step of steps.slice(0, at + 1)) {
    if (step.kind === 'discard') met.delete(step.wires[0]);
    else for (const wire of usedWires(step)) met.add(wire);
  }
  const inUse = [...met].filter((wire) => nextOn.has(wire) && nextOn.get(wire)?.kind !== 'discard');
  const records = inUse.filter(isRecord).length;
  const results = [...met].filter((wire) => !nextOn.has(wire) && readout.has(wire)).length;
  return { qubits: inUse.length - records, records, results };
}

function adviceFor(records: number, results: number): string {
  if (results > records) return 'Read fewer bits at the end, or use fewer qubits.';
  if (records > 0) return 'Test measured bits sooner after they are measured, or use fewer qubits.';
  return 'Read fewer qubits at the end, or use a narrower or shallower circuit.';
}

function counted(count: number, noun: string, role: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'} ${role}`];
}
